// What a page draws. The engine decides what is in a figure, and the page only where it goes.
#pragma once

#include <variant>

#include "lab/records/record.hpp"
#include "views/document.hpp"

namespace pagelab {

using Point = std::pair<double, double>;

struct Line {
  std::string name;
  std::vector<Point> points = {};
  std::vector<Point> marks = {};  // They are ringed.
  bool limit = false;             // It is a bound, and not a measurement.
};
BOOST_DESCRIBE_STRUCT(Line, (), (name, points, marks, limit))

struct LineChart {
  std::string title;
  std::string x;
  std::string y;
  std::vector<Line> series;
  bool log = false;  // Of the x axis.
};
BOOST_DESCRIBE_STRUCT(LineChart, (), (title, x, y, series, log))

struct Bar {
  std::string name;
  OrNull<double> value;  // Null if it is unbounded.
  std::string text;
  OrNull<double> limit;
};
BOOST_DESCRIBE_STRUCT(Bar, (), (name, value, text, limit))

struct BarChart {
  std::string title;
  std::vector<Bar> bars = {};
};
BOOST_DESCRIBE_STRUCT(BarChart, (), (title, bars))

struct HeatCell {
  OrNull<double> value;  // Null if it is unbounded.
  std::string text;
  std::string note = {};
};
BOOST_DESCRIBE_STRUCT(HeatCell, (), (value, text, note))

struct HeatLine {
  std::string label;
  std::vector<OrNull<HeatCell>> cells;  // For each column.
};
BOOST_DESCRIBE_STRUCT(HeatLine, (), (label, cells))

struct HeatMap {
  std::string title;
  std::string corner;
  double hot = 0;  // A cell is shaded against the highest, or against this if all are lower.
  Words columns = {};
  std::vector<HeatLine> lines = {};
};
BOOST_DESCRIBE_STRUCT(HeatMap, (), (title, corner, hot, columns, lines))

using Figure = std::variant<LineChart, BarChart, HeatMap>;
using Figures = std::vector<Figure>;

inline constexpr std::size_t most_figures = 12;
inline constexpr std::size_t most_series = 16;
inline constexpr std::size_t most_points = 400;

/// Sizes often run over powers of ten, and then get a log scale.
enum class XAxis : std::uint8_t { counts, sizes };

/// A long line keeps points that are evenly spaced on either scale. Those at `marked` are ringed.
Line line_through(const std::string& name, const std::vector<Point>& points,
                  const std::vector<std::uint32_t>& marked = {});

template <class Xs, class Ys>
std::vector<Point> points_of(const Xs& xs, const Ys& ys) {
  std::vector<Point> points;
  for (std::size_t i = 0; i < xs.size(); ++i) points.emplace_back(xs[i], ys[i]);
  return points;
}

/// A chart without series is left out. One with too many is cut, and its title says so.
void add_chart(LineChart chart, XAxis axis, Figures& figures);

/// A figure's numbers, as a table.
Rows rows_of(const LineChart& chart);
Rows rows_of(const BarChart& chart);
Rows rows_of(const HeatMap& map);

/// A picture for LaTeX's package pgfplots.
std::string to_pgfplots(const LineChart& chart);
std::string to_pgfplots(const BarChart& chart);
std::string to_pgfplots(const HeatMap& map);

}  // namespace pagelab
