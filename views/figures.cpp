#include "views/figures.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lab/json.hpp"

namespace pagelab {
namespace {

std::string exactly(double value) { return number(value).dump(); }

bool suits_log_scale(const LineChart& chart) {
  constexpr double least_span = 60;
  constexpr double most_on_even_scale = 200;
  constexpr std::size_t few_points = 12;

  double low = chart.series.front().points.front().first;
  double high = low;
  for (const Line& line : chart.series) {
    low = std::min(low, line.points.front().first);
    high = std::max(high, line.points.back().first);
  }
  return low > 0 && high >= least_span * low &&
         (high > most_on_even_scale || chart.series.front().points.size() < few_points);
}

}  // namespace

Line line_through(const std::string& name, const std::vector<Point>& points,
                  const std::vector<std::uint32_t>& marked) {
  constexpr std::size_t points_per_doubling = 16;
  Line line{name};
  std::size_t next = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const std::size_t marks = line.marks.size();
    const bool is_marked =
        marks < std::min(marked.size(), most_points) && marked[marks] == points[i].first;
    if (is_marked) line.marks.push_back(points[i]);
    if (i < next && !is_marked && i + 1 < points.size()) continue;

    line.points.push_back(points[i]);
    next = i + 1 + std::min(points.size() / most_points, i / points_per_doubling);
  }
  return line;
}

void add_chart(LineChart chart, XAxis axis, Figures& figures) {
  if (chart.series.empty() || figures.size() >= most_figures) return;

  if (chart.series.size() > most_series) {
    chart.title += fmt::format(" (the first {} lines of {})", most_series, chart.series.size());
    chart.series.resize(most_series);
  }
  chart.log = axis == XAxis::sizes && suits_log_scale(chart);
  figures.emplace_back(std::move(chart));
}

Rows rows_of(const LineChart& chart) {
  Rows rows{{"series", chart.x, chart.y}};
  for (const Line& line : chart.series) {
    for (const auto& [x, y] : line.points) rows.push_back({line.name, exactly(x), exactly(y)});
  }
  return rows;
}

Rows rows_of(const BarChart& chart) {
  Rows rows{{"run", chart.title}};
  for (const Bar& bar : chart.bars) rows.push_back({bar.name, bar.text});
  return rows;
}

Rows rows_of(const HeatMap& map) {
  Rows rows{{map.corner}};
  rows[0].insert(rows[0].end(), map.columns.begin(), map.columns.end());
  for (const HeatLine& line : map.lines) {
    rows.push_back({line.label});
    for (const auto& found : line.cells) rows.back().push_back(found ? found->text : "");
  }
  return rows;
}

}  // namespace pagelab
