#include "views/plots/series.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "lab/records/to_json.hpp"

namespace pagelab {

namespace {

/// With a `plot` and no `sweep`, these are the axes.
const Words listed_fields{"seed", "process_count", "page_size", "opt_frames", "frames"};
const Words naming_fields{"workload",      "policy",    "step",       "seed",
                          "process_count", "page_size", "opt_frames", "frames"};

Words swept_keys(const FlatResults& results) {
  Words keys;
  for (const Json& result : results) {
    for (const std::string& key : keys_of(result.value("swept", Json::object()))) {
      if (!contains(keys, key)) keys.push_back(key);
    }
  }
  return keys;
}

/// The fields that differ among results with the same swept values.
Words fields_that_name(const FlatResults& results, const Words& axes) {
  std::map<std::string, const Json*> firsts;
  std::set<std::string> found;
  for (const Json& result : results) {
    const Json& first =
        *firsts.try_emplace(result.value("swept", Json()).dump(), &result).first->second;
    for (const std::string& field : naming_fields) {
      if (!contains(axes, field) && result.value(field, Json()) != first.value(field, Json()))
        found.insert(field);
    }
  }
  if (!contains(axes, "policies")) found.insert("policy");

  Words fields = naming_fields;
  std::erase_if(fields, [&](const std::string& field) { return !found.contains(field); });
  return fields;
}

/// A name such as aging:period=5 is the same along the axis `period`.
std::string without_swept_options(const std::string& name, const Words& swept) {
  Words parts = split(name, ":");
  for (const std::string& key : swept)
    std::erase_if(parts, [&](const std::string& part) {
      return part.starts_with(split(key, ".").back() + "=");
    });
  return join(parts, ":");
}

}  // namespace

FlatResults flat_results(const Findings& findings) {
  FlatResults rows;
  if (const auto* runs = std::get_if<Runs>(&findings)) {
    for (const RunRecord& run : runs->results)
      rows.emplace_back(flat_fields(run)).update(totals_of(run));
  } else if (const auto* partitions = std::get_if<Partitions>(&findings)) {
    for (const PhaseTotals& totals : partitions->results) rows.push_back(flat_fields(totals));
  } else {
    for_each_row_of(findings, [&](const Json& row) { rows.push_back(row); });
  }
  return rows;
}

bool is_naming_field(const std::string& field) { return contains(naming_fields, field); }

Json value_in(const Json& result, const std::string& key) {
  const bool is_among_swept = result.contains("swept") && result["swept"].contains(key);
  return is_among_swept ? result["swept"][key] : result.value(key, Json());
}

bool differs(const FlatResults& results, const std::string& key) {
  return std::ranges::any_of(results, [&](const Json& each) {
    return value_in(each, key) != value_in(results.front(), key);
  });
}

SortedResults sort_into_series(const FlatResults& results) {
  const Words swept = swept_keys(results);
  Words varying = swept.empty() ? listed_fields : swept;
  std::erase_if(varying, [&](const std::string& key) { return !differs(results, key); });
  if (varying.empty()) return {};

  // The last two keys are the axes, and any others become part of a series' name.
  const auto first_axis = varying.size() > 2 ? varying.end() - 2 : varying.begin();
  SortedResults sorted{{first_axis, varying.end()}, {}};
  const Words further = swept.empty() ? Words() : Words(varying.begin(), first_axis);
  const Words fields = fields_that_name(results, sorted.axes);

  std::map<std::string, std::size_t> positions;
  for (const Json& result : results) {
    Words parts;
    for (const std::string& field : fields) {
      const bool is_name = field == "policy" || field == "workload";
      if (result.contains(field))
        parts.push_back((is_name ? "" : field + " ") +
                        without_swept_options(text_of(result[field]), swept));
    }
    for (const std::string& key : further)
      parts.push_back(key + " " + text_of(value_in(result, key)));

    const auto [entry, is_new] = positions.try_emplace(join(parts, ", "), sorted.series.size());
    if (is_new) sorted.series.push_back({entry->first});
    sorted.series[entry->second].results.push_back(result);
  }
  return sorted;
}

}  // namespace pagelab
