#include "support/options.hpp"

#include <algorithm>
#include <span>

#include "support/error.hpp"
#include "support/numbers.hpp"

namespace pagelab {

Option Option::count(std::string name, std::uint64_t fallback, double low, double high,
                     std::string help) {
  return {std::move(name), Kind::count, std::to_string(fallback), std::move(help), low, high};
}

Option Option::size(std::string name, std::uint64_t fallback, double low, double high,
                    std::string help) {
  return {std::move(name), Kind::size, std::to_string(fallback), std::move(help), low, high};
}

Option Option::real(std::string name, double fallback, double low, double high, std::string help) {
  return {std::move(name), Kind::real, fmt::format("{}", fallback), std::move(help), low, high};
}

Option Option::price(std::string name, std::string help) {
  return {std::move(name), Kind::price, "0", std::move(help), 0, 1e12};
}

Option Option::flag(std::string name, bool fallback, std::string help) {
  return {std::move(name), Kind::flag, fallback ? "true" : "false", std::move(help)};
}

Option Option::choice(std::string name, Words choices, std::string help) {
  Option option{std::move(name), Kind::choice, choices.front(), std::move(help)};
  option.choices = std::move(choices);
  return option;
}

Option Option::text(std::string name, std::string help) {
  return {std::move(name), Kind::text, "", std::move(help)};
}

Option Option::path(std::string name, std::string help) {
  return {std::move(name), Kind::path, "", std::move(help)};
}

std::string Option::check(std::string_view value, std::string_view before_error) const {
  const auto parsed = [&](const auto& parse) {
    try {
      return parse(value);
    } catch (const InputError& error) {
      fail("{}{}", before_error, error.diagnostic().message);
    }
  };
  const auto in_range = [&](auto number) {
    if (static_cast<double>(number) < low || static_cast<double>(number) > high)
      fail("{} must be {}, not {}", name, allowed(), quote(value));
    return fmt::format("{}", number);
  };

  switch (kind) {
    case Kind::count: return in_range(parsed(parse_count));
    case Kind::size: return in_range(parsed(parse_size));
    case Kind::real: return in_range(parsed(parse_real));
    case Kind::price: return in_range(parsed(parse_price));
    case Kind::flag: return parsed(parse_flag) ? "true" : "false";
    case Kind::choice: return choices[choose(name, value, choices)];
    default: return std::string(value);
  }
}

std::string Option::allowed() const {
  switch (kind) {
    case Kind::flag: return "true or false";
    case Kind::choice: return join(choices, ", ");
    case Kind::text: return "text";
    case Kind::path: return "a file";
    default:
      return high >= huge  ? fmt::format("at least {}", low)
             : low == high ? fmt::format("{}", low)
                           : fmt::format("{} to {}", low, high);
  }
}

const Option& Options::describe(std::string_view name) const {
  return named("option", name, known_);
}

void Options::set(std::string_view name, std::string_view value) {
  const Option& option = describe(name);
  if (given(option.name)) fail("the option '{}' is given twice", option.name);
  given_.emplace_back(option.name, option.check(value, option.name + ": "));
}

void Options::change(std::string_view name, std::string_view value) {
  std::erase_if(given_, [&](const auto& entry) { return entry.first == describe(name).name; });
  set(name, value);
}

void Options::fall_back_on(std::string_view name, const std::string& value) {
  for (Option& option : known_) {
    if (option.name == name) option.fallback = option.check(value);
  }
}

bool Options::given(std::string_view name) const {
  return std::ranges::any_of(given_, [&](const auto& entry) { return entry.first == name; });
}

const std::string& Options::text(std::string_view name) const {
  for (const auto& [key, value] : given_) {
    if (key == name) return value;
  }
  return describe(name).fallback;
}

std::uint64_t Options::count(std::string_view name) const { return parse_digits(text(name)); }

double Options::real(std::string_view name) const { return parse_real(text(name)); }

Words Options::in_words() const {
  Words all;
  for (const Option& option : known_) {
    if (option.sentences.empty()) continue;
    const std::string& value = text(option.name);
    std::size_t which = 0;
    if (option.kind == Option::Kind::choice) which = choose(option.name, value, option.choices);
    if (option.kind == Option::Kind::flag) which = value == "true" ? 1 : 0;
    if (option.kind == Option::Kind::count) which = count(option.name);

    const std::string& sentence = option.sentences[std::min(which, option.sentences.size() - 1)];
    if (!sentence.empty()) all.push_back(fmt::format(fmt::runtime(sentence), value));
  }
  return all;
}

std::string Options::suffix() const {
  std::string text;
  for (const auto& [key, value] : given_) text += fmt::format(":{}={}", key, value);
  return text;
}

Options Call::options(const std::vector<Option>& known) const {
  Options options(known);
  for (const auto& [key, value] : arguments) options.set(key, value);
  return options;
}

Call parse_call(std::string_view text) {
  const Words words = split(text, ":");
  if (words.empty()) fail("a name is missing");
  Call call{words.front(), {}};
  for (const std::string_view word : std::span(words).subspan(1)) {
    const std::size_t equals = word.find('=');
    if (equals == std::string_view::npos)
      fail("expected {}:OPTION=VALUE, not {}", call.name, quote(text));
    call.arguments.emplace_back(trim(word.substr(0, equals)), trim(word.substr(equals + 1)));
  }
  return call;
}

}  // namespace pagelab
