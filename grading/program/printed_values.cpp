#include "grading/program/printed_values.hpp"

#include <charconv>
#include <cmath>

#include "grading/program/pattern.hpp"

namespace pagelab {
namespace {

struct Printed {
  long double value = 0;
  int decimals = 0;
};

std::size_t digits_from(std::string_view text, std::size_t at, int base) {
  const std::string_view digits = std::string_view("0123456789abcdef").substr(0, base);
  while (at < text.size() && digits.find(lower(text[at])) != std::string_view::npos) ++at;
  return at;
}

/// Of 0x, 0o or 0b.
std::size_t prefix_length(std::string_view text, int base) {
  const char letter = base == 16 ? 'x' : base == 8 ? 'o' : 'b';
  return text.size() > 2 && text[0] == '0' && lower(text[1]) == letter ? 2 : 0;
}

std::optional<Printed> read_number(std::string_view text, int base) {
  text = trim(text);
  if (text.empty() || number_length(text, base, true) != text.size()) return std::nullopt;
  std::string plain(text);
  std::erase_if(plain, [](char c) { return c == ',' || c == '_'; });
  text = plain;

  const std::string_view digits = text.substr(base == 10 ? 0 : prefix_length(text, base));
  std::uint64_t whole = 0;
  const auto [end, error] =
      std::from_chars(digits.data(), digits.data() + digits.size(), whole, base);
  if (error == std::errc() && end == digits.data() + digits.size())
    return Printed{static_cast<long double>(whole)};
  if (base != 10) return std::nullopt;

  const std::string number = lower(text);
  const std::size_t exponent = std::min(number.find('e'), number.size());
  const std::size_t dot = std::min(number.find('.'), exponent - 1);
  const long power = exponent < number.size() ? std::strtol(&number[exponent + 1], nullptr, 10) : 0;
  return Printed{
      std::strtold(number.c_str(), nullptr),
      static_cast<int>(exponent - dot - 1) - static_cast<int>(std::clamp(power, -99L, 99L))};
}

/// How far from `exact` a right program can be that printed so many `decimals`.
long double tolerance(const ValueFormat& format, long double exact, int decimals) {
  constexpr int significant_digits = 2;       // Where the lab states no format.
  constexpr long double float_error = 3e-7L;  // Many programs divide in single precision.
  constexpr long double error_at_one = 1e-7L;

  const int unstated = std::max({decimals, decimals_for(significant_digits, exact), 0});
  const long double half_a_unit = std::pow(10.0L, -format.decimals(exact).value_or(unstated)) / 2;
  if (exact == std::floor(exact) && decimals == 0) return half_a_unit;
  return half_a_unit + float_error * std::abs(exact) + error_at_one;
}

bool number_agrees(const ValueFormat& format, const Wanted& wanted, std::string_view text) {
  const std::optional<Printed> printed = read_number(text, format.base());
  if (!printed) return false;

  const auto as_written = [&](long double value) {
    return format.writes_integers() ? whole_part(value) : format.is_percent() ? 100 * value : value;
  };
  const long double low = as_written(wanted.leeway ? wanted.leeway->low : *as_number(wanted.value));
  const long double high = wanted.leeway ? as_written(wanted.leeway->high) : low;
  return low <= high && printed->value >= low - tolerance(format, low, printed->decimals) &&
         printed->value <= high + tolerance(format, high, printed->decimals);
}

/// In any order, since one program shows a queue and another the frames.
bool list_agrees(const Placeholder& slot, const Json& list, std::string_view text) {
  const bool are_names = std::ranges::any_of(list, &Json::is_string);
  Words wanted = plain_labels(slot.written(list), slot.format().base(), are_names);
  Words printed = plain_labels(text, slot.format().base(), are_names);
  std::ranges::sort(wanted);
  std::ranges::sort(printed);
  return wanted == printed;
}

/// Whether a `list` of numbers ends in a word of the choice after it, at `index`. That must not
/// pass for the mark of an empty frame.
bool hides_word(const WantedLine& wanted, std::size_t index, std::string_view list) {
  const Json& before = wanted.slots[index - 1].value;
  const auto& [between, slot] = wanted.line->pieces()[index];
  if (!before.is_array() || std::ranges::any_of(before, &Json::is_string) || !trim(between).empty())
    return false;

  const auto is_empty = [](const std::string& word) { return trim(word).empty(); };
  const auto ends_list = [&](const std::string& word) {
    return !is_empty(word) && squeezed(list).ends_with(squeezed(word));
  };
  return std::ranges::any_of(slot->choices(), is_empty) &&
         std::ranges::any_of(slot->choices(), ends_list);
}

bool slot_agrees(const Placeholder& slot, const Wanted& wanted, std::string_view text) {
  if (wanted.kind == Wanted::Kind::open) return true;
  if (slot.choices().empty()) {
    if (wanted.value.is_null()) return true;  // Each program has its own way to show no victim.
    if (as_number(wanted.value)) return number_agrees(slot.format(), wanted, text);
    if (wanted.value.is_array()) return list_agrees(slot, wanted.value, text);
  }
  const auto bare = [&](std::string_view padded) {
    std::string word = squeezed(padded);
    std::erase(word, lower(slot.format().fill()));
    return word;
  };
  return bare(text) == bare(slot.written(wanted.value));
}

}  // namespace

std::size_t number_length(std::string_view text, int base, bool in_groups) {
  if (base != 10) {
    const std::size_t start = prefix_length(text, base);
    const std::size_t end = digits_from(text, start, base);
    return end > start ? end : 0;
  }

  const auto is_at = [&](std::size_t at, std::string_view letters) {
    return at < text.size() && letters.find(text[at]) != std::string_view::npos;
  };
  const std::string_view digit = "0123456789";
  const std::size_t start = is_at(0, "+-") ? 1 : 0;
  std::size_t end = digits_from(text, start, base);
  const bool has_groups = in_groups && end > start && end <= start + 3;
  while (has_groups && is_at(end, ",_") && digits_from(text, end + 1, base) == end + 4) end += 4;
  if (is_at(end, ".") && is_at(end + 1, digit)) end = digits_from(text, end + 1, base);
  if (end == start) return 0;

  const std::size_t power = is_at(end + 1, "+-") ? end + 2 : end + 1;
  return is_at(end, "eE") && is_at(power, digit) ? digits_from(text, power, base) : end;
}

std::string plain_label(std::string_view text, int base) {
  const std::optional<Printed> number = read_number(text, base);
  return number ? fmt::format("{:.0f}", number->value) : lower(trim(text));
}

Words plain_labels(std::string_view text, int base, bool are_names) {
  Words labels;
  for (const std::string& item : split(text, " \t\r,;|[](){}'\"*")) {
    const bool is_mark = item.front() == '-' || made_of(item, "_.?");
    if (!is_mark && (are_names || read_number(item, base)))
      labels.push_back(plain_label(item, base));
  }
  return labels;
}

bool agrees(const WantedLine& wanted, const std::vector<std::string_view>& printed) {
  for (std::size_t i = 0; i < wanted.slots.size(); ++i) {
    if (!slot_agrees(*wanted.line->pieces()[i].slot, wanted.slots[i], printed[i])) return false;
    if (i > 0 && hides_word(wanted, i, printed[i - 1])) return false;
  }
  return true;
}

}  // namespace pagelab
