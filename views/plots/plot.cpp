#include "views/plots/plot.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "lab/templates/expression.hpp"
#include "views/plots/series.hpp"
#include "views/table.hpp"

namespace pagelab {

namespace {

bool is_swept(const Findings& findings) {
  const auto has_values = [](const auto& result) {
    if constexpr (requires { result.swept; }) return result.swept.has_value();
    return false;
  };
  return std::visit(
      [&](const auto& found) { return std::ranges::any_of(found.results, has_values); }, findings);
}

/// Up to three that change along some series.
Words telling_fields(const std::vector<ResultSeries>& series) {
  Words fields;
  for (const char* field :
       {"ratio", "highest_fault_rate", "lowest_tlb_hit_rate", "effective_access_time",
        "cpu_utilization", "faults", "tlb_misses", "pages_read", "disk_cost", "writebacks",
        "references_per_second", "ns_per_fault", "table_bytes", "flat_table_bytes", "tlb_reach",
        "distinct_pages"}) {
    const auto changes = [&](const ResultSeries& each) { return differs(each.results, field); };
    if (fields.size() < 3 && std::ranges::any_of(series, changes)) fields.emplace_back(field);
  }
  return fields.empty() ? Words{"faults"} : fields;
}

/// What is drawn: a field, or arithmetic on fields.
struct Quantity {
  std::string name;
  Expression expression{name, result_fields()};

  /// As an exact ratio may be.
  bool is_unbounded_in(const Json& result) const {
    return result.value(name, Json()) == "unbounded";
  }

  /// Nothing if the result lacks it.
  OrNull<HeatCell> in(const Json& result) const {
    if (is_unbounded_in(result)) return HeatCell{{}, "unbounded"};
    const std::optional<double> value =
        expression.number([&](const std::string& field) { return result.value(field, Json()); });
    if (!value) return {};
    return HeatCell{*value, plotted_number(*value)};
  }
};

/// A policy that lacks the swept option has a level line.
std::vector<Line> plotted_lines(const Quantity& y, const SortedResults& sorted) {
  std::set<double> all_places;
  for (const ResultSeries& each : sorted.series) {
    for (const Json& result : each.results) {
      if (const Json x = value_in(result, sorted.axes.back()); x.is_number())
        all_places.insert(x.get<double>());
    }
  }

  std::vector<Line> lines;
  for (const ResultSeries& each : sorted.series) {
    std::map<double, double> heights;
    for (const Json& result : each.results) {
      const OrNull<HeatCell> height = y.in(result);
      if (!height) continue;
      const Json x = value_in(result, sorted.axes.back());
      for (const double place : x.is_null() ? all_places : std::set{x.get<double>()})
        heights[place] = *height->value;
    }
    if (!heights.empty())
      lines.push_back(
          line_through(each.name.empty() ? y.name : each.name, {heights.begin(), heights.end()}));
  }
  return lines;
}

BarChart plotted_bars(const std::string& title, const Quantity& y, const SortedResults& sorted) {
  BarChart chart{title};
  for (const ResultSeries& each : sorted.series) {
    for (const Json& result : each.results) {
      const Json x = value_in(result, sorted.axes.back());
      const std::string name =
          x.is_null() ? each.name : each.name + (each.name.empty() ? "" : ", ") + text_of(x);
      if (const auto height = y.in(result))
        chart.bars.push_back({name, height->value, height->text, {}});
    }
  }
  return chart;
}

HeatMap plotted_map(const std::string& title, const Quantity& y, const Words& axes,
                    const ResultSeries& series) {
  const auto heading = [&](const Json& result, std::size_t axis) {
    return text_of(value_in(result, axes[axis]));
  };
  HeatMap map{title + (series.name.empty() ? "" : ": " + series.name), axes[0] + " \\ " + axes[1]};
  for (const Json& result : series.results) {
    if (!contains(map.columns, heading(result, 1))) map.columns.push_back(heading(result, 1));
  }

  for (const Json& result : series.results) {
    auto line = std::ranges::find(map.lines, heading(result, 0), &HeatLine::label);
    if (line == map.lines.end())
      line = map.lines.insert(
          line, {heading(result, 0), std::vector<OrNull<HeatCell>>(map.columns.size())});
    const auto column = std::ranges::find(map.columns, heading(result, 1)) - map.columns.begin();
    line->cells.begin()[column] = y.in(result);
  }
  return map;
}

void add_plots(const std::string& field, const FlatResults& results, const SortedResults& sorted,
               Figures& figures) {
  const Quantity y{field};
  const Words& axes = sorted.axes;
  const auto has_height = [&](const Json& result) { return y.in(result).has_value(); };
  const auto fits_a_line = [&](const Json& result) {
    const Json x = value_in(result, axes.back());
    return (x.is_number() || x.is_null()) && !y.is_unbounded_in(result);
  };
  if (axes.empty() || std::ranges::none_of(results, has_height)) return;

  const std::string title = fmt::format("{} against {}", field, join(axes, " and "));
  if (axes.size() == 2) {
    for (const ResultSeries& each : sorted.series) {
      if (figures.size() < most_figures && each.results.size() <= most_heat_cells)
        figures.emplace_back(plotted_map(title, y, axes, each));
    }
  } else if (std::ranges::all_of(results, fits_a_line)) {
    add_chart({title, axes.back(), field, plotted_lines(y, sorted)}, XAxis::sizes, figures);
  } else if (results.size() <= most_points) {
    figures.emplace_back(plotted_bars(title, y, sorted));
  }
}

}  // namespace

std::string plotted_number(double value) {
  return std::abs(value) < 0.1 && value != 0 ? fmt::format("{:.3g}", value) : cell(value);
}

Figures plots_of(const Answer& answer) {
  if (answer.plot.empty() &&
      (!is_swept(answer.findings) || std::holds_alternative<FaultCurves>(answer.findings)))
    return {};

  const FlatResults results = flat_results(answer.findings);
  const SortedResults sorted = sort_into_series(results);
  Figures figures;
  for (const std::string& field : answer.plot.empty() ? telling_fields(sorted.series) : answer.plot)
    add_plots(field, results, sorted, figures);
  return figures;
}

Words fields_to_plot(const Findings& findings) {
  if (std::holds_alternative<FaultCurves>(findings)) return {"faults"};

  Words fields;
  for (const Json& result : flat_results(findings)) {
    for (const auto& [name, value] : result.items()) {
      if ((value.is_number() || name == "ratio") && !is_naming_field(name) &&
          !contains(fields, name))
        fields.push_back(name);
    }
  }
  return fields;
}

}  // namespace pagelab
