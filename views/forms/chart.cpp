#include "views/forms/chart.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>

namespace pagelab {

std::string draw_chart(const std::vector<Series>& all, const std::string& x_label,
                       const std::string& y_label, std::size_t width) {
  constexpr std::size_t height = 13;
  const std::size_t columns = std::clamp<std::size_t>(width, 40, 76) - 12;
  const double left = all.front().x.front();
  const double right = all.front().x.back();
  const bool log_scale = x_label == "frames" && right > 100 * left;
  const auto scaled = [&](double x) { return log_scale ? std::log(x / left) : x - left; };
  double top = 1;
  for (const Series& series : all) top = std::max(top, std::ranges::max(series.y));

  std::vector<std::string> canvas(height, std::string(columns, ' '));
  const auto nearest = [](double share, std::size_t count) {
    return static_cast<std::size_t>(std::lround(share * static_cast<double>(count - 1)));
  };
  for (const Series& series : all) {
    for (std::size_t i = 0; i < series.x.size(); ++i) {
      char& cell =
          canvas[nearest(1 - series.y[i] / top, height)]
                [right == left ? 0 : nearest(scaled(series.x[i]) / scaled(right), columns)];
      cell = cell == ' ' || cell == series.symbol ? series.symbol : '*';
    }
  }
  std::string out = fmt::format("{:>10}\n", y_label);
  for (std::size_t row = 0; row < height; ++row) {
    const std::string label =
        row % 6 == 0
            ? fmt::format("{:.0f}", top * static_cast<double>(height - 1 - row) / (height - 1))
            : "";
    out += fmt::format("{:>10} |{}\n", label,
                       canvas[row].substr(0, canvas[row].find_last_not_of(' ') + 1));
  }
  out += fmt::format("{:>10} +{}\n", "", std::string(columns, '-'));
  return out + fmt::format("{:>10}  {:<10.0f}{:^{}}{:>10.0f}\n", "", left,
                           x_label + (log_scale ? " (log)" : ""), columns - 20, right);
}

}  // namespace pagelab
