#include "views/answers/figures.hpp"

#include <algorithm>
#include <map>

#include "support/numbers.hpp"
#include "views/view.hpp"

namespace pagelab {

namespace {

constexpr std::size_t most_series = 16;
constexpr std::size_t most_points = 400;

/// Such as "lru, k = 3", from the header and one row of a table of labels.
std::string name_of(const Words& header, const Words& row) {
  Words parts;
  for (std::size_t i = 0; i < header.size(); ++i)
    parts.emplace_back(trim(header[i] + " " + row[i]));
  return join(parts, ", ");
}

/// The results that differ only in the field `free`, under a name for what they share.
std::vector<std::pair<std::string, Json>> grouped(const Json& results, const std::string& free) {
  Json labels = Json::array();
  for (const Json& result : results) labels.emplace_back(flat_fields(result)).erase(free);
  const std::vector<Words> names = tabulate(
      labels, sweep_columns({{"policy", ""}, {"frames", "k =", Column::Style::if_it_varies}}));

  std::vector<std::pair<std::string, Json>> groups;
  std::map<std::string, std::size_t> positions;
  for (std::size_t i = 0; i < results.size(); ++i) {
    const auto [entry, is_new] =
        positions.try_emplace(name_of(names[0], names[i + 1]), groups.size());
    if (is_new) groups.emplace_back(entry->first, Json::array());
    groups[entry->second].second.push_back(flat_fields(results[i]));
  }
  return groups;
}

/// An exact ratio is a text such as "4/3". Null if it is unbounded.
Json value_of(const Json& value) {
  if (!value.is_string() || value == "unbounded") return value.is_string() ? Json() : value;
  const Words parts = split(text_of(value), "/");
  return parse_real(parts.front()) / (parts.size() > 1 ? parse_real(parts.back()) : 1);
}

bool varies(const Json& results, const std::string& field) {
  return std::any_of(results.begin(), results.end(),
                     [&](const Json& each) { return each[field] != results.front()[field]; });
}

void add_ratio_grids(Json& figures, const Json& results) {
  for (const auto& [name, group] : grouped(results, "frames")) {
    if (figures.size() == most_figures || group.size() > most_points) continue;
    Json cells;
    for (const Json& result : group)
      cells.push_back({{"k", result["frames"]},
                       {"h", result["opt_frames"]},
                       {"value", value_of(result["ratio"])},
                       {"ratio", cell_of(result["ratio"])},
                       {"bound", cell_of(result["bound"])}});
    figures.push_back({{"title", "Ratio and proven bound: " + name}, {"cells", cells}});
  }
}

}  // namespace

Json series_of(const std::string& name, const Json& xs, const Json& ys, const Json& marked) {
  Json series{{"name", name}, {"points", Json::array()}, {"marks", Json::array()}};
  for (std::size_t i = 0, next = 0, mark = 0; i < xs.size(); ++i) {
    const bool is_marked = mark < marked.size() && mark < most_points && marked[mark] == xs[i];
    if (is_marked) series["marks"].push_back({marked[mark++], ys[i]});
    if (i < next && !is_marked && i + 1 < xs.size()) continue;
    series["points"].push_back({xs[i], ys[i]});
    next = i + 1 + std::min(xs.size() / most_points, i / 16);
  }
  return series;
}

void add_chart(Json& figures, const std::string& title, const std::string& x, const std::string& y,
               Json series) {
  if (series.size() > most_series) series.erase(series.begin() + most_series, series.end());
  if (!series.empty() && figures.size() < most_figures)
    figures.push_back({{"title", title}, {"x", x}, {"y", y}, {"series", series}});
}

Json swept(const Json& results, const std::string& x, const std::string& y) {
  Json all = Json::array();
  if (!results.front().contains(x) || !results.front().contains(y)) return all;
  for (const auto& [name, group] : grouped(results, x)) {
    std::map<double, double> points;
    for (const Json& result : group) {
      if (!value_of(result[y]).is_null()) points[result[x]] = value_of(result[y]);
    }
    Json xs;
    Json ys;
    Json anomalies = Json::array();
    for (const auto& [at, value] : points) {
      if (x == "frames" && y == "faults" && !ys.empty() && ys.back() < value)
        anomalies.push_back(at);
      xs.push_back(at);
      ys.push_back(value);
    }
    if (points.size() > 1) all.push_back(series_of(name, xs, ys, anomalies));
  }
  return all;
}

void add_bars(Json& figures, const Json& results, const std::string& title, const std::string& y,
              const std::string& limit) {
  if (results.size() > most_series || !results.front().contains(y)) return;
  std::vector<Words> names =
      tabulate(results, sweep_columns({{"policy", ""},
                                       {"frames", "k =", Column::Style::if_it_varies},
                                       {"opt_frames", "h =", Column::Style::if_it_varies}}));
  std::ranges::replace(names[0], "workload", "");
  Json bars;
  for (std::size_t i = 0; i < results.size(); ++i) {
    bars.push_back({{"name", name_of(names[0], names[i + 1])},
                    {"value", value_of(results[i][y])},
                    {"text", cell_of(results[i][y])},
                    {"limit", results[i].value(limit, Json())}});
  }
  figures.push_back({{"title", title}, {"bars", bars}});
}

void add_ratios(Json& figures, const Json& results) {
  if (!results.front().contains("ratio")) return;
  const bool by_k = varies(results, "frames");
  const bool by_h = varies(results, "opt_frames");
  const bool all_same = std::all_of(results.begin(), results.end(), [](const Json& each) {
    return each["frames"] == each["opt_frames"];
  });
  if (!by_k && !by_h) return add_bars(figures, results, "Ratio and proven bound", "ratio", "bound");
  if (by_k && by_h && !all_same) return add_ratio_grids(figures, results);

  const std::string x = by_k ? "frames" : "opt_frames";
  Json series = swept(results, x, "ratio");
  for (Json& bound : swept(results, x, "bound")) {
    const auto same_line = [&](const Json& other) {
      return other.contains("limit") && other["points"] == bound["points"];
    };
    bound.update({{"name", "bound of " + text_of(bound["name"])}, {"limit", true}});
    const auto twin = std::find_if(series.begin(), series.end(), same_line);
    if (twin == series.end())
      series.push_back(bound);
    else
      (*twin)["name"] = text_of((*twin)["name"]) + ", " + text_of(bound["name"]).substr(9);
  }
  add_chart(figures, "Ratio and proven bound",
            by_k ? "frames of the policy, k" : "frames of OPT, h", "faults / OPT's faults", series);
}

}  // namespace pagelab
