#pragma once

#include <string>
#include <vector>

namespace pagelab {

struct Series {
  std::string name;
  std::vector<double> x;  // Ascending, and the same in all.
  std::vector<double> y;
};

/// Bars of characters from y = 0 up. Each series has a panel of its own on a common scale, since
/// lines that meet cannot be told apart in text.
std::string draw_chart(const std::vector<Series>& all, const std::string& x_label,
                       const std::string& y_label, std::size_t width);

}  // namespace pagelab
