#include <algorithm>
#include <map>

#include "lab/records/to_json.hpp"
#include "views/forms/chart.hpp"
#include "views/plots/plot.hpp"
#include "views/table.hpp"

namespace pagelab {

namespace {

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
  // Bars of characters only go up.
  const auto is_drawable = [](const Series& series) { return std::ranges::min(series.y) >= 0; };
  if (std::ranges::all_of(all, is_drawable)) out.chart(draw_chart(all, "", "", out.chart_width));
}

void show_figure(const BarChart& chart, Document& out) { out.table(rows_of(chart)); }
void show_figure(const HeatMap& map, Document& out) { out.grid(rows_of(map)); }

}  // namespace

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
          fmt::format("There is no plot of {}. That needs a sweep of at most {} cells whose "
                      "results have it. These have: {}.",
                      field, most_heat_cells, join(fields_to_plot(answer.findings), ", ")));
  }
}

}  // namespace pagelab
