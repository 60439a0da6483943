#include "lab/scenario/axes.hpp"

#include <algorithm>
#include <cmath>

#include "support/numbers.hpp"

namespace pagelab {

namespace {

/// An end or a step of a range. All of them are then written with one `unit`.
struct Amount {
  double number = 0;
  std::string unit;
};

Amount amount_in(std::string_view text) {
  text = trim(text);
  if (is_size(text)) return {static_cast<double>(parse_size(text)), "B"};
  if (is_time(text)) return {parse_price(text), "ns"};
  if (text.ends_with('%')) return {100 * parse_real(text), "%"};
  return {
      made_of(text, "0123456789.eE+-") ? parse_real(text) : static_cast<double>(parse_count(text)),
      ""};
}

void add_range(std::string_view text, Words& values) {
  const std::size_t dots = text.find("..");
  const std::size_t word = std::min(text.find("step"), text.size());
  const std::string_view step = word < text.size() ? trim(text.substr(word + 4)) : "";
  const Amount first = amount_in(text.substr(0, dots));
  const Amount last = amount_in(text.substr(dots + 2, word - dots - 2));
  const bool multiplies = step.starts_with('x') || step.starts_with('*');
  const double by = step.empty() ? 1 : amount_in(step.substr(multiplies ? 1 : 0)).number;

  if (first.number > last.number) fail("the range {} runs backwards", quote(text));
  if (step.empty() && std::fmod(last.number - first.number, 1) != 0)
    fail("the range {} needs a step, as in '0.5..1.2 step 0.1'", quote(text));
  if (multiplies ? by <= 1 || first.number <= 0 : by <= 0)
    fail("with that step, the range {} never ends", quote(text));

  for (int i = 0;; ++i) {
    const double value =
        rounded(multiplies ? first.number * std::pow(by, i) : first.number + by * i);
    if (value > rounded(last.number)) return;
    if (values.size() == max_points) fail_for_too_many_points();
    values.push_back(text_of(number(value)) + (last.unit.empty() ? first.unit : last.unit));
  }
}

void add_entries(const Node& map, const std::string& prefix, std::vector<Node>& entries) {
  for (Node item : map.items) {
    item.key = prefix + item.key;
    if (item.kind == Node::Kind::map) {
      add_entries(item, item.key + ".", entries);
    } else {
      std::erase_if(entries, [&](const Node& earlier) { return earlier.key == item.key; });
      entries.push_back(std::move(item));
    }
  }
}

/// Whether one value of the key may itself hold ranges and commas.
bool takes_strings(const std::string& key) {
  const Words parts = split(key, ".");
  return contains(parts, "areas") ||
         contains({"refs", "addresses", "preload", "window", "trace", "layout", "policies"},
                  parts.back());
}

}  // namespace

void fail_for_too_many_points() {
  fail("the sweep is over the limit of {} inputs, each with its runs; list fewer values",
       max_points);
}

Words values_in(std::string_view text) {
  Words values;
  for (const std::string& item : split(text, ",[]")) {
    const bool is_range = is_digit(item.front()) && item.find("..") != item.npos;
    is_range ? add_range(item, values) : values.push_back(item);
  }
  if (values.empty()) fail("there is no value to sweep");
  return values;
}

void flatten_sweep(Node& sweep) {
  if (sweep.kind != Node::Kind::map)
    fail_at(sweep.place, "expected keys and their values, as in {{mmu.tlb.entries: 1..8}}");
  std::vector<Node> entries;
  add_entries(sweep, "", entries);
  sweep.items = std::move(entries);
}

std::vector<Axis> axes_of(const Node& sweep) {
  std::vector<Axis> axes;
  for (const Node& entry : sweep.items) {
    const Words path = split(entry.key, ".");
    if (path.empty() || contains({"version", "name", "question", "analysis", "sweep", "plot",
                                  "expect", "lesson", "facts"},
                                 path.front()))
      fail_at(entry.place, "{} cannot be swept", quote(entry.key));

    Axis& axis = axes.emplace_back(Axis{entry.key, {}});
    const bool is_list = entry.kind == Node::Kind::list;
    for (const Node* item : entry.each()) {
      const bool is_one = item->kind >= Node::Kind::list || (is_list && takes_strings(entry.key));
      for (const std::string& text :
           is_one ? Words{item->text} : at(item->place, [&] { return values_in(item->text); })) {
        Node value = is_one ? *item
                            : Node{.kind = Node::Kind::scalar,
                                   .place = item->place,
                                   .text = text,
                                   .folder = item->folder};
        value.is_swept = true;
        axis.values.push_back(std::move(value));
      }
      if (axis.values.size() > max_points) at(entry.place, fail_for_too_many_points);
    }
    if (axis.values.empty()) fail_at(entry.place, "there is no value to sweep");
  }
  return axes;
}

Json swept_value(const std::string& text) {
  if (lower(text) == "true" || lower(text) == "false") return parse_flag(text);
  try {
    const auto [amount, unit] = amount_in(text);
    return number(unit == "%" ? amount / 100 : amount);
  } catch (const InputError&) {
    return text;
  }
}

}  // namespace pagelab
