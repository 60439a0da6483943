#include "lab/scenario/expect.hpp"

#include <algorithm>
#include <cmath>

#include "support/numbers.hpp"

namespace pagelab {

namespace {

/// A decimal matches to as many places as are written.
bool matches_number(double got, const std::string& want) {
  if (is_size(want) || want.starts_with("0x")) return got == static_cast<double>(parse_size(want));
  const std::size_t point = want.find('.');
  const bool rounded = point != std::string::npos &&
                       want.find_first_not_of("0123456789", point + 1) == std::string::npos;
  return std::abs(got - parse_real(want)) <=
         (rounded ? 0.5 * std::pow(0.1, want.size() - point - 1) : 0);
}

bool matches(const Json& got, const Node& want) {
  switch (want.kind) {
    case Node::Kind::nothing: return got.is_null();
    case Node::Kind::list:
      return got.is_array() &&
             std::ranges::equal(got.get_ref<const Json::array_t&>(), want.items, matches);
    case Node::Kind::map: {
      const Node* ends = want.find("between");
      if (ends == nullptr || ends->items.size() != 2 || want.items.size() != 1)
        fail("a range is written {{between: [LOW, HIGH]}}");
      return got.is_number() && got >= parse_real(ends->items[0].text) &&
             got <= parse_real(ends->items[1].text);
    }
    default:
      if (got.is_boolean()) return got == parse_flag(want.text);
      return got.is_number() ? matches_number(got, want.text)
                             : lower(text_of(got)) == lower(want.text);
  }
}

bool is_swept(const std::string& key, const Json& result) {
  return result.contains("swept") && result["swept"].contains(key);
}

/// Follows a dotted path such as processes.0.zeros.
const Json& field(const Json& result, const std::string& path) {
  if (is_swept(path, result)) return result["swept"][path];

  const Json* value = &result;
  for (const std::string& part : split(path, ".")) {
    if (value->is_array() && parse_digits(part) < value->size()) {
      value = &(*value)[parse_digits(part)];
      continue;
    }
    if (!value->is_object()) fail("the result has no {}", quote(path));
    if (!value->contains(part)) fail_unknown("result field", part, keys_of(*value));
    value = &value->at(part);
  }
  return *value;
}

bool has_value(const Json& result, const Node& item) {
  return at(item.place, [&] { return matches(field(result, item.key), item); });
}

bool selects(const Node& item, const Json& result) {
  const Words selectors{"policy",    "frames", "opt_frames",    "workload",
                        "page_size", "seed",   "process_count", "step"};
  if (is_swept(item.key, result)) return true;
  return contains(selectors, item.key) && result.contains(item.key) &&
         !result.at(item.key).is_array();
}

void check_entry(const Node& entry, const std::vector<TitledResult>& results,
                 std::vector<Diagnostic>& unmet) {
  if (entry.kind != Node::Kind::map)
    fail_at(entry.place, "an expectation looks like {{policy: lru, frames: 3, faults: 12}}");

  bool selected_any = false;
  for (const TitledResult& result : results) {
    const auto is_selector = [&](const Node& item) { return selects(item, result.fields); };
    const auto agrees = [&](const Node& item) { return has_value(result.fields, item); };
    const auto rules_out = [&](const Node& item) { return is_selector(item) && !agrees(item); };
    if (std::ranges::any_of(entry.items, rules_out)) continue;
    if (std::ranges::all_of(entry.items, is_selector))
      fail_at(entry.place, "the expectation states no value to check");

    selected_any = true;
    for (const Node& item : entry.items) {
      if (agrees(item)) continue;
      unmet.push_back(
          {Level::warning, item.place,
           fmt::format("expected {} to be {}, but it is {} for {}", item.key, item.dump(),
                       text_of(field(result.fields, item.key)), result.title)});
    }
  }
  if (!selected_any)
    unmet.push_back({Level::warning, entry.place, "no result matches " + entry.dump()});
}

}  // namespace

bool has_values(const Json& result, const Node& wanted) {
  return std::ranges::all_of(wanted.items,
                             [&](const Node& item) { return has_value(result, item); });
}

std::vector<Diagnostic> unmet_expectations(const Node& expect,
                                           const std::vector<TitledResult>& results) {
  std::vector<Diagnostic> unmet;
  for (const Node* entry : expect.each()) check_entry(*entry, results, unmet);
  return unmet;
}

}  // namespace pagelab
