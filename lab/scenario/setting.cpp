#include "lab/scenario/setting.hpp"

#include <algorithm>

#include "kernel_sim/catalog.hpp"
#include "lab/frame_list.hpp"
#include "support/io/clean_text.hpp"
#include "support/numbers.hpp"

namespace pagelab {

namespace {

void require(const Node& node, Node::Kind kind, const std::string& name) {
  if (node.kind == kind) return;
  if (node.kind == Node::Kind::nothing) fail_at(node.place, "'{}' has no value", name);
  const char* wanted = kind == Node::Kind::map ? "lines of the form 'key: value'" : "a plain value";
  fail_at(node.place, "'{}' takes {}, not {}", name, wanted, quote(node.dump()));
}

/// For the usual ways to get a key wrong, other than by its spelling.
std::string hint_for_key(std::string_view name, const Key& section) {
  if (name.find(':') != name.npos) return "put a space after the colon";
  if (made_of(name, "0123456789w")) return "within braces, put a value that has commas in quotes";

  for (const Key& inner : section.children) {
    const std::vector<Key>& keys =
        inner.option.name == "workload" ? workload_keys().children : inner.children;
    const auto is_named = [&](const Key& key) { return key.option.name == name; };
    if ((inner.shape == Key::Shape::section || inner.option.name == "workload") &&
        std::ranges::any_of(keys, is_named))
      return fmt::format("did you mean '{}.{}'?", inner.option.name, name);
  }

  for (const PolicyKind& kind : built_in_policies()) {
    if (&section == &scenario_keys() && contains(names_of(kind.info.options), std::string(name)))
      return fmt::format("it is an option of a policy, as in {}:{}=VALUE", kind.info.name, name);
  }
  return "";
}

const Key& child(const Key& section, std::string_view name) {
  const auto found = std::ranges::find(
      section.children, name, [](const Key& key) -> const std::string& { return key.option.name; });
  if (found != section.children.end()) return *found;

  if (const std::string hint = hint_for_key(name, section); !hint.empty())
    fail("unknown {} key {}; {}", section.option.name, quote(name), hint);

  Words names;
  for (const Key& key : section.children) names.push_back(key.option.name);
  fail_unknown(section.option.name + " key", name, names);
}

void check_section(const Node& node, const Key& section) {
  require(node, Node::Kind::map, section.option.name);
  for (const Node& item : node.items)
    at(item.place, [&] { check(item, child(section, item.key)); });
}

void check_workload(const Node& node) {
  Key keys = workload_keys();
  if (const Generator* generator = generator_of(node)) {
    for (const Option& option : generator->options) keys.children.push_back({option});
  }
  check_section(node, keys);
}

}  // namespace

void check(const Node& node, const Key& key) {
  const std::string& name = key.option.name;
  if (key.shape != Key::Shape::open && !key.may_be_empty && node.kind == Node::Kind::list &&
      node.items.empty())
    fail_at(node.place, "'{}' is an empty list", name);
  switch (key.shape) {
    case Key::Shape::one:
      require(node, Node::Kind::scalar, name);
      at(node.place, [&] { key.option.check(node.text); });
      break;
    case Key::Shape::many:
      for (const Node* item : node.each()) require(*item, Node::Kind::scalar, name);
      break;
    case Key::Shape::section: check_section(node, key); break;
    case Key::Shape::sections:
      for (const Node* item : node.each()) check_section(*item, key);
      break;
    case Key::Shape::rows:
      for (const Node* item : node.each()) {
        if (item->kind != Node::Kind::scalar) check_section(*item, key);
      }
      break;
    case Key::Shape::workload: check_workload(node); break;
    case Key::Shape::workloads:
      for (const Node* item : node.each()) check_workload(*item);
      break;
    default: break;
  }
}

const Generator* generator_of(const Node& workload) {
  const Node* name = workload.find("generator");
  if (name == nullptr) return nullptr;
  require(*name, Node::Kind::scalar, "generator");
  return at(name->place,
            [&] { return &named("generator", parse_call(name->text).name, generators()); });
}

Setting Setting::operator[](std::string_view name) const {
  const bool is_workload =
      key_->shape == Key::Shape::workload || key_->shape == Key::Shape::workloads;
  return {given() ? node_->find(name) : nullptr, child(is_workload ? workload_keys() : *key_, name),
          place_, dotted_.empty() ? std::string(name) : fmt::format("{}.{}", dotted_, name)};
}

std::vector<Setting> Setting::items() const {
  std::vector<Setting> all;
  if (!given()) return all;

  const bool is_list = node_->kind == Node::Kind::list;
  for (const Node* item : node_->each())
    all.emplace_back(item, *key_, place_,
                     is_list ? fmt::format("{}.{}", dotted_, all.size()) : dotted_);
  return all;
}

std::vector<Setting> Setting::entries() const {
  std::vector<Setting> all;
  if (!given()) return all;
  for (const Node& item : node_->items) all.push_back((*this)[item.key]);
  return all;
}

std::uint64_t Setting::count() const { return parse_digits(text()); }

std::optional<std::uint64_t> Setting::number_if_given(std::uint64_t most) const {
  if (!given()) return std::nullopt;
  const std::uint64_t number = at(place_, [&] { return parse_digits(text()); });
  if (number > most) fail_at(place_, "it must be at most {}, not {}", most, number);
  return number;
}

double Setting::real() const { return parse_real(text()); }

std::vector<ScriptLine> Setting::lines() const {
  std::vector<ScriptLine> all;
  for (const Setting& item : items()) {
    const Node& node = item.node();
    // A flag may be pasted from a slide.
    all.push_back({clean_text(node.unfolded.empty() ? node.text : node.unfolded), item.place()});
  }
  return all;
}

std::vector<ScriptLine> Setting::words() const {
  std::vector<ScriptLine> all;
  for (const auto& [line, place] : lines()) {
    const std::size_t before = all.size();
    for (const std::string& word : split(line, " \t\n,;[]")) {
      // "16 MiB" and "1 .. 8" are one word each.
      const bool continues =
          all.size() > before && ((is_size(word) && !is_digit(word.front())) || word == "%" ||
                                  word.starts_with("..") || all.back().text.ends_with(".."));
      if (!continues) all.push_back({"", place});
      all.back().text += word;
    }
  }
  if (given() && all.empty()) fail_at(place_, "'{}' has no value", key_->option.name);
  return all;
}

std::vector<std::uint64_t> Setting::numbers(std::size_t most) const {
  std::vector<std::uint64_t> all;
  for (const ScriptLine& word : words())
    at(word.place, [&] { append_range(parse_range(word.text), all, most); });
  return all;
}

}  // namespace pagelab
