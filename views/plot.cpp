#include "views/plot.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "lab/records/to_json.hpp"
#include "lab/templates/expression.hpp"
#include "views/forms/chart.hpp"
#include "views/table.hpp"

namespace pagelab {

namespace {

using Results = std::vector<Json>;

/// The fields that tell results apart. With a `plot` and no `sweep`, the last of them are the axes.
const Words naming_fields{"workload",      "policy",    "step",       "seed",
                          "process_count", "page_size", "opt_frames", "frames"};

/// One flat row for each result, or for each size of a curve.
Results results_in(const Findings& findings) {
  Results rows;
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

std::string plotted_number(double value) {
  return std::abs(value) < 0.1 && value != 0 ? fmt::format("{:.3g}", value) : cell(value);
}

bool is_swept(const Findings& findings) {
  const auto has_values = [](const auto& result) {
    if constexpr (requires { result.swept; }) return result.swept.has_value();
    return false;
  };
  return std::visit(
      [&](const auto& found) { return std::ranges::any_of(found.results, has_values); }, findings);
}

Json value_in(const Json& result, const std::string& key) {
  const bool is_among_swept = result.contains("swept") && result["swept"].contains(key);
  return is_among_swept ? result["swept"][key] : result.value(key, Json());
}

bool differs(const Results& results, const std::string& key) {
  return std::ranges::any_of(results, [&](const Json& each) {
    return value_in(each, key) != value_in(results.front(), key);
  });
}

/// Sorts results into series, each of which has one for each place on the axes.
class Plotter {
 public:
  explicit Plotter(Results results) : results_(std::move(results)) {
    for (const Json& result : results_) {
      for (const std::string& key : keys_of(result.value("swept", Json::object()))) {
        if (!contains(swept_, key)) swept_.push_back(key);
      }
    }
    for (const std::string& key :
         swept_.empty() ? Words(naming_fields.begin() + 3, naming_fields.end()) : swept_) {
      if (differs(results_, key)) axes_.push_back(key);
    }
    if (axes_.size() > 2) axes_.erase(axes_.begin(), axes_.end() - 2);
    if (!axes_.empty()) sort_into_series();
  }

  /// Up to three that change along some series.
  Words telling_fields() const {
    Words fields;
    for (const char* field :
         {"ratio", "highest_fault_rate", "lowest_tlb_hit_rate", "effective_access_time",
          "cpu_utilization", "faults", "tlb_misses", "pages_read", "disk_cost", "writebacks",
          "references_per_second", "ns_per_fault", "table_bytes", "flat_table_bytes", "tlb_reach",
          "distinct_pages"}) {
      if (fields.size() < 3 && std::ranges::any_of(series_, [&](const Series& each) {
            return differs(each.results, field);
          }))
        fields.emplace_back(field);
    }
    return fields.empty() && results_.front().contains("faults") ? Words{"faults"} : fields;
  }

  void draw(const std::string& field, Figures& figures) const {
    const Expression y(field, result_fields());
    const auto is_number = [&](const Json& result) {
      return value_in(result, axes_.back()).is_number() || value_in(result, axes_.back()).is_null();
    };
    if (axes_.empty() || std::ranges::none_of(results_, [&](const Json& each) {
          return height(y, each).has_value();
        }))
      return;

    const std::string title = fmt::format("{} against {}", field, join(axes_, " and "));
    if (axes_.size() == 2) {
      for (const Series& each : series_) {
        if (figures.size() < most_figures && each.results.size() <= most_cells)
          figures.emplace_back(
              heat_map(title + (each.name.empty() ? "" : ": " + each.name), y, each));
      }
    } else if (std::ranges::all_of(results_, is_number)) {
      add_chart({title, axes_.back(), field, lines(field, y)}, XAxis::sizes, figures);
    } else if (results_.size() <= most_points) {
      figures.emplace_back(bars(title, y));
    }
  }

 private:
  struct Series {
    std::string name;
    Results results = {};
  };

  static constexpr std::size_t most_cells = 2500;

  /// A name such as aging:period=5 is the same along the axis `period`.
  std::string shared_part(const Json& result, const std::string& field) const {
    Words parts = split(text_of(result.value(field, Json(""))), ":");
    for (const std::string& key : swept_)
      std::erase_if(parts, [&](const std::string& part) {
        return part.starts_with(split(key, ".").back() + "=");
      });
    return join(parts, ":");
  }

  /// The fields that differ among results with the same swept values.
  Words fields_that_name() const {
    std::map<std::string, const Json*> firsts;
    std::set<std::string> found;
    for (const Json& result : results_) {
      const Json& first =
          *firsts.try_emplace(result.value("swept", Json()).dump(), &result).first->second;
      for (const std::string& field : naming_fields) {
        if (!contains(axes_, field) && result.value(field, Json()) != first.value(field, Json()))
          found.insert(field);
      }
    }
    if (!contains(axes_, "policies")) found.insert("policy");

    Words fields;
    std::ranges::copy_if(naming_fields, std::back_inserter(fields),
                         [&](const std::string& field) { return found.contains(field); });
    return fields;
  }

  void sort_into_series() {
    const Words fields = fields_that_name();
    Words further = swept_;
    std::erase_if(further, [&](const std::string& key) {
      return contains(axes_, key) || !differs(results_, key);
    });

    std::map<std::string, std::size_t> positions;
    for (const Json& result : results_) {
      Words parts;
      for (const std::string& field : fields) {
        const bool is_name = field == "policy" || field == "workload";
        if (result.contains(field))
          parts.push_back((is_name ? "" : field + " ") + shared_part(result, field));
      }
      for (const std::string& key : further)
        parts.push_back(key + " " + text_of(value_in(result, key)));

      const auto [entry, is_new] = positions.try_emplace(join(parts, ", "), series_.size());
      if (is_new) series_.push_back({entry->first});
      series_[entry->second].results.push_back(result);
    }
  }

  static std::optional<double> height(const Expression& y, const Json& result) {
    return y.number([&](const std::string& name) { return result.value(name, Json()); });
  }

  /// A policy that lacks the swept option has a level line.
  std::vector<Line> lines(const std::string& field, const Expression& y) const {
    std::set<double> all_places;
    for (const Json& result : results_) {
      if (const Json x = value_in(result, axes_.back()); x.is_number())
        all_places.insert(x.get<double>());
    }

    std::vector<Line> all;
    for (const Series& each : series_) {
      std::map<double, double> heights;
      for (const Json& result : each.results) {
        const Json x = value_in(result, axes_.back());
        const std::optional<double> value = height(y, result);
        for (const double place : !value        ? std::set<double>()
                                  : x.is_null() ? all_places
                                                : std::set{x.get<double>()})
          heights[place] = *value;
      }
      if (!heights.empty())
        all.push_back(
            line_through(each.name.empty() ? field : each.name, {heights.begin(), heights.end()}));
    }
    return all;
  }

  BarChart bars(const std::string& title, const Expression& y) const {
    BarChart chart{title};
    for (const Series& each : series_) {
      for (const Json& result : each.results) {
        const Json x = value_in(result, axes_.back());
        const std::string name =
            x.is_null() ? each.name : each.name + (each.name.empty() ? "" : ", ") + text_of(x);
        if (const auto value = height(y, result))
          chart.bars.push_back({name, *value, plotted_number(*value), {}});
      }
    }
    return chart;
  }

  HeatMap heat_map(const std::string& title, const Expression& y, const Series& series) const {
    const auto heading = [&](const Json& result, std::size_t axis) {
      return text_of(value_in(result, axes_[axis]));
    };
    HeatMap map{title, axes_[0] + " \\ " + axes_[1]};
    for (const Json& result : series.results) {
      if (!contains(map.columns, heading(result, 1))) map.columns.push_back(heading(result, 1));
    }

    for (const Json& result : series.results) {
      auto line = std::ranges::find(map.lines, heading(result, 0), &HeatLine::label);
      if (line == map.lines.end())
        line = map.lines.insert(
            line, {heading(result, 0), std::vector<OrNull<HeatCell>>(map.columns.size())});
      const auto column = std::ranges::find(map.columns, heading(result, 1)) - map.columns.begin();
      if (const auto value = height(y, result))
        line->cells.begin()[column] = HeatCell{*value, plotted_number(*value)};
    }
    return map;
  }

  Results results_;
  Words swept_;
  Words axes_;  // At most two.
  std::vector<Series> series_;
};

void show_figure(const LineChart& chart, Document& out) {
  std::map<double, Words> by_place;
  Rows rows{{chart.x}};
  for (const Line& line : chart.series) {
    for (const auto& [x, y] : line.points) {
      by_place.try_emplace(x, chart.series.size(), "-").first->second[rows[0].size() - 1] =
          plotted_number(y);
    }
    rows[0].push_back(line.name);
  }
  for (auto& [x, cells] : by_place) {
    cells.insert(cells.begin(), text_of(number(x)));
    rows.push_back(cells);
  }
  out.table(rows);

  std::vector<Series> all;
  for (const Line& line : chart.series) {
    const std::map<double, double> heights(line.points.begin(), line.points.end());
    Series& series = all.emplace_back(Series{line.name, {}, {}});
    for (const auto& [x, cells] : by_place) {
      series.x.push_back(x);
      series.y.push_back(heights.contains(x) ? heights.at(x) : 0);
    }
  }
  out.chart(draw_chart(all, "", "", out.chart_width));
}

void show_figure(const BarChart& chart, Document& out) { out.table(rows_of(chart)); }
void show_figure(const HeatMap& map, Document& out) { out.grid(rows_of(map)); }

}  // namespace

Figures plots_of(const Answer& answer) {
  if (answer.plot.empty() &&
      (!is_swept(answer.findings) || std::holds_alternative<FaultCurves>(answer.findings)))
    return {};

  const Plotter plotter(results_in(answer.findings));
  Figures figures;
  for (const std::string& field : answer.plot.empty() ? plotter.telling_fields() : answer.plot)
    plotter.draw(field, figures);
  return figures;
}

void show_plots(const Answer& answer, Document& out) {
  Words titles;
  for (const Figure& figure : plots_of(answer)) {
    std::visit(
        [&](const auto& each) {
          out.heading(titles.emplace_back(each.title));
          show_figure(each, out);
          out.blocks.back().picture = to_pgfplots(each);
        },
        figure);
  }

  for (const std::string& field : answer.plot) {
    if (std::ranges::none_of(
            titles, [&](const std::string& title) { return title.starts_with(field + " "); }))
      out.paragraph(
          fmt::format("There is no plot of {}. That needs a sweep of at most 2,500 cells whose "
                      "results have it. These have: {}.",
                      field, join(fields_to_plot(answer.findings), ", ")));
  }
}

Words fields_to_plot(const Findings& findings) {
  if (std::holds_alternative<FaultCurves>(findings)) return {"faults"};

  Words fields;
  for (const Json& result : results_in(findings)) {
    for (const auto& [name, value] : result.items()) {
      if ((value.is_number() || name == "ratio") && !contains(naming_fields, name) &&
          !contains(fields, name))
        fields.push_back(name);
    }
  }
  return fields;
}

}  // namespace pagelab
