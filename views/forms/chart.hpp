#pragma once

#include <string>
#include <vector>

namespace pagelab {

struct Series {
  char symbol = '*';
  std::vector<double> x;  // Ascending.
  std::vector<double> y;
};

/// Lines of characters that plot the series from y = 0 up. A wide range of x gets a log scale.
std::string draw_chart(const std::vector<Series>& all, const std::string& x_label,
                       const std::string& y_label, std::size_t width);

}  // namespace pagelab
