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

/// Names the places 0, 1 and so on along the `axis` x or y.
std::string ticks(char axis, const Words& names) {
  Words places;
  Words labels;
  for (const std::string& name : names) {
    places.push_back(std::to_string(places.size()));
    labels.push_back("{" + latex_escaped(name) + "}");
  }
  return fmt::format("{0}tick={{{1}}}, {0}ticklabels={{{2}}}", axis, join(places, ","),
                     join(labels, ","));
}

}  // namespace

std::string to_pgfplots(const LineChart& chart) {
  std::string plots;
  for (const Line& line : chart.series) {
    Words points;
    for (const auto& [x, y] : line.points)
      points.push_back(fmt::format("({},{})", number(x).dump(), number(y).dump()));
    plots += fmt::format("\\addplot coordinates {{{}}};\n\\addlegendentry{{{}}}\n",
                         join(points, " "), latex_escaped(line.name));
  }
  return picture(
      fmt::format("xlabel={{{}}}, ylabel={{{}}}, ymin=0, legend pos=outer north east{}",
                  latex_escaped(chart.x), latex_escaped(chart.y), chart.log ? ", xmode=log" : ""),
      plots);
}

std::string to_pgfplots(const BarChart& chart) {
  Words points;
  for (const Bar& bar : chart.bars)
    points.push_back(
        fmt::format("({},{})", bar.value ? number(*bar.value).dump() : "nan", points.size()));
  return picture(fmt::format("title={{{}}}, xbar, xmin=0, y dir=reverse, {}",
                             latex_escaped(chart.title), ticks('y', names_of(chart.bars))),
                 fmt::format("\\addplot coordinates {{{}}};\n", join(points, " ")));
}

std::string to_pgfplots(const HeatMap& map) {
  Words labels;
  std::string cells;
  for (const HeatLine& line : map.lines) {
    for (std::size_t x = 0; const OrNull<HeatCell>& cell : line.cells)
      cells += fmt::format("({},{}) [{}] ", x++, labels.size(),
                           cell && cell->value ? number(*cell->value).dump() : "nan");
    cells += "\n";
    labels.push_back(line.label);
  }
  return picture(
      fmt::format("title={{{}}}, enlargelimits=false, colorbar, colormap/viridis, x tick label "
                  "style={{rotate=45, anchor=east}}, {}, {}",
                  latex_escaped(map.title), ticks('x', map.columns), ticks('y', labels)),
      fmt::format(
          "\\addplot[matrix plot, mesh/cols={}, point meta=explicit] coordinates {{\n{}}};\n",
          map.columns.size(), cells));
}

}  // namespace pagelab
