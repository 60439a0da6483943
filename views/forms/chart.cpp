#include "views/forms/chart.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "support/words.hpp"

namespace pagelab {
namespace {

constexpr std::size_t bar_rows = 10;
constexpr std::size_t axis_width = 10;

std::string label_for(double value) {
  return value >= 1000 || value == std::floor(value) ? fmt::format("{:.0f}", value)
                                                     : fmt::format("{:.3g}", value);
}

/// The index of the point that each column shows, or -1 for a gap.
std::vector<int> columns_for(const std::vector<double>& x, std::size_t room, bool log_scale) {
  std::vector<int> columns;
  if (x.size() <= room) {
    const std::size_t widest = std::max<std::size_t>(label_for(x.back()).size() + 1, 4);
    const std::size_t each = std::min(room / x.size(), widest);
    for (std::size_t i = 0; i < x.size() * each; ++i)
      columns.push_back(each > 1 && i % each == 0 ? -1 : static_cast<int>(i / each));
    return columns;
  }
  for (std::size_t i = 0; i < room; ++i) {
    const double share = static_cast<double>(i) / static_cast<double>(room - 1);
    const double wanted = log_scale ? x.front() * std::pow(x.back() / x.front(), share)
                                    : std::lerp(x.front(), x.back(), share);
    columns.push_back(
        static_cast<int>(std::ranges::upper_bound(x, wanted * (1 + 1e-9)) - x.begin()) - 1);
  }
  return columns;
}

/// As many labels as fit, each ending under its bar. The last comes first.
std::string labels_for(const std::vector<double>& x, const std::vector<int>& columns) {
  std::string line(columns.size(), ' ');
  for (std::size_t end = columns.size(); end > 0; --end) {
    const int point = columns[end - 1];
    if (point < 0 || (end < columns.size() && columns[end] == point)) continue;
    const std::string label = label_for(x[point]);
    const std::size_t gap = columns.front() < 0 ? 1 : 3;
    if (label.size() <= end && line.find_first_not_of(' ') >= std::min(end + gap, line.size() + 1))
      line.replace(end - label.size(), label.size(), label);
  }
  return line;
}

Words panel(const Series& series, const std::vector<int>& columns, double top) {
  Words lines{series.name};
  for (std::size_t row = bar_rows; row-- > 0;) {
    std::string& line = lines.emplace_back();
    for (const int point : columns) {
      const double filled =
          point < 0 ? 0 : series.y[point] / top * bar_rows - static_cast<double>(row);
      line += filled >= 0.75 ? '#' : filled >= 0.25 || (row == 0 && filled > 0) ? '.' : ' ';
    }
  }
  lines.emplace_back(columns.size(), '-');
  lines.push_back(labels_for(series.x, columns));
  return lines;
}

}  // namespace

std::string draw_chart(const std::vector<Series>& all, const std::string& x_label,
                       const std::string& y_label, std::size_t width) {
  const std::size_t room = std::clamp<std::size_t>(width, 40, 100) - axis_width;
  const std::vector<double>& x = all.front().x;
  const std::size_t across =
      std::clamp<std::size_t>(room / std::clamp<std::size_t>(x.size() + 3, 22, 44), 1, all.size());
  const std::size_t panel_room = std::min<std::size_t>(room / across - 3, 64);
  const bool log_scale = x.size() > panel_room && x.back() > 100 * x.front() && x_label == "frames";
  const std::vector<int> columns = columns_for(x, panel_room, log_scale);
  double top = 0;
  for (const Series& series : all) top = std::max(top, std::ranges::max(series.y));
  if (top <= 0) top = 1;

  Words bands;
  for (std::size_t first = 0; first < all.size(); first += across) {
    Words lines(bar_rows + 3);
    lines[0] = y_label;
    lines[1] = top < 10 ? label_for(top) : fmt::format("{:.0f}", top);
    lines[bar_rows / 2 + 1] = fmt::format("{:.4g}", top / 2).size() < 6
                                  ? fmt::format("{:.4g}", top / 2)
                              : top < 10 ? label_for(top / 2)
                                         : fmt::format("{:.0f}", top / 2);
    lines.back() = x_label;
    for (std::string& line : lines) line = fmt::format("{:>{}}", line, axis_width - 1);
    for (std::size_t i = first; i < std::min(first + across, all.size()); ++i) {
      const Words more = panel(all[i], columns, top);
      const std::size_t used = std::max(columns.size(), all[i].name.size());
      for (std::size_t row = 0; row < lines.size(); ++row)
        lines[row] += fmt::format(" {}{:<{}} ",
                                  row == 0 || row > bar_rows + 1 ? ' '
                                  : row > bar_rows               ? '+'
                                                                 : '|',
                                  more[row], used);
    }
    for (std::string& line : lines) line.erase(line.find_last_not_of(' ') + 1);
    bands.push_back(join(lines, "\n") + "\n");
  }
  return join(bands, "\n");
}

}  // namespace pagelab
