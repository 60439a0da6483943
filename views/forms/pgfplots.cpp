#include <fmt/core.h>
#include <algorithm>
#include "lab/json.hpp"
#include "views/figures.hpp"

namespace pagelab {

namespace {

std::string picture(const std::string& options, const std::string& plots) {
  return fmt::format(
      "% Needs "
      "\\usepackage{{pgfplots}}\n\\begin{{tikzpicture}}\n\\begin{{axis}}[{}]\n{}\\end{{axis}}"
      "\n\\end{{tikzpicture}}\n",
      options, plots);
}

/// Names the places 0, 1 and so on along the `axis` x or y. Of over `most`, it names every few.
std::string ticks(char axis, const Words& names, std::size_t most = 15) {
  Words places;
  Words labels;
  for (std::size_t i = 0; i < names.size(); i += (names.size() + most - 1) / most) {
    places.push_back(std::to_string(i));
    labels.push_back("{" + latex_escaped(names[i]) + "}");
  }
  return fmt::format("{0}tick={{{1}}}, {0}ticklabels={{{2}}}", axis, join(places, ","),
                     join(labels, ","));
}

}  // namespace

std::string to_pgfplots(const LineChart& chart) {
  std::string plots;
  double lowest = 0;
  for (const Line& line : chart.series) {
    Words points;
    for (const auto& [x, y] : line.points) {
      points.push_back(fmt::format("({},{})", number(x).dump(), number(y).dump()));
      lowest = std::min(lowest, y);
    }
    plots += fmt::format("\\addplot coordinates {{{}}};\n\\addlegendentry{{{}}}\n",
                         join(points, " "), latex_escaped(line.name));
  }
  return picture(fmt::format("xlabel={{{}}}, ylabel={{{}}}, ymin={}, legend "
                             "style={{at={{(0.5,-0.2)}}, anchor=north}}{}",
                             latex_escaped(chart.x), latex_escaped(chart.y), number(lowest).dump(),
                             chart.log ? ", xmode=log" : ""),
                 plots);
}

std::string to_pgfplots(const BarChart& chart) {
  Words points;
  Words names;
  double lowest = 0;
  for (const Bar& bar : chart.bars) {
    points.push_back(fmt::format("({},{})", number(bar.value.value_or(0)).dump(), points.size()));
    names.push_back(bar.value ? bar.name : bar.name + ": " + bar.text);
    lowest = std::min(lowest, bar.value.value_or(0));
  }
  return picture(
      fmt::format(
          "title={{{}}}, xbar, xmin={}, y=14pt, y dir=reverse, enlarge y limits={{abs=10pt}}, {}",
          latex_escaped(chart.title), number(lowest).dump(), ticks('y', names, names.size())),
      fmt::format("\\addplot coordinates {{{}}};\n", join(points, " ")));
}

/// Each cell is a rectangle of its own, since a `matrix plot` needs two rows and two columns.
std::string to_pgfplots(const HeatMap& map) {
  Words labels;
  std::string cells;
  std::string notes;
  double lowest = 0;
  double highest = 0;
  for (const HeatLine& line : map.lines) {
    const auto y = static_cast<double>(labels.size());
    for (std::size_t column = 0; column < line.cells.size(); ++column) {
      const OrNull<HeatCell>& cell = line.cells[column];
      const auto x = static_cast<double>(column);
      if (cell && !cell->value)
        notes += fmt::format("\\node[font=\\tiny] at (axis cs:{},{}) {{{}}};\n", x, y,
                             latex_escaped(cell->text));
      if (!cell || !cell->value) continue;

      cells += fmt::format("({0},{2}) [{4}] ({1},{2}) [{4}] ({1},{3}) [{4}] ({0},{3}) [{4}]\n",
                           x - 0.5, x + 0.5, y - 0.5, y + 0.5, number(*cell->value).dump());
      lowest = std::min(lowest, *cell->value);
      highest = std::max(highest, *cell->value);
    }
    labels.push_back(line.label);
  }

  const std::string frame = fmt::format("xmin=-0.5, xmax={}.5, ymin=-0.5, ymax={}.5, y dir=reverse",
                                        map.columns.size() - 1, labels.size() - 1);
  const std::string colours =
      fmt::format("colorbar, colormap/viridis, point meta min={}, point meta max={}",
                  number(lowest).dump(), number(highest > lowest ? highest : 1).dump());
  return picture(
      fmt::format("title={{{}}}, {}, {}, x tick label style={{rotate=45, anchor=east}}, {}, {}",
                  latex_escaped(map.title), frame, colours, ticks('x', map.columns),
                  ticks('y', labels)),
      fmt::format("\\addplot[patch, patch type=rectangle, shader=flat, point meta=explicit] "
                  "coordinates {{\n{}}};\n{}",
                  cells, notes));
}

}  // namespace pagelab
