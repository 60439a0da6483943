#include "workloads/traces/layout_help.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/lines.hpp"
#include "support/unicode.hpp"

namespace pagelab {
namespace {

/// No row is longer than the first.
std::string aligned(const std::vector<Words>& rows) {
  Words lines(rows.size());
  for (std::size_t column = 0; column < rows.front().size(); ++column) {
    const std::size_t start = display_width(std::ranges::max(lines, {}, display_width)) + 2;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (column < rows[i].size())
        lines[i] += std::string(start - display_width(lines[i]), ' ') + rows[i][column];
    }
  }
  return join(lines, "\n");
}

}  // namespace

std::string layout_help(std::string_view text, const Delimiters& delimiters, std::uint64_t preamble,
                        std::uint64_t skipped) {
  constexpr std::size_t lines_shown = 4;
  constexpr std::size_t cells_shown = 24;
  const std::vector<std::string_view> lines = lines_of(text);
  std::vector<Words> rows{{"column"}};

  // Of the lines above the data, only the last can be a header.
  for (std::size_t i = preamble > 0 ? preamble - 1 : 0;
       i < lines.size() && rows.size() <= lines_shown; ++i) {
    if (trim(lines[i]).empty() || trim(lines[i]).starts_with('#')) continue;

    Words row{fmt::format("line {}", skipped + i + 1)};
    for (const std::string& cell : split_cells(lines[i], delimiters)) {
      const std::string shown = quote(cell);
      if (row.size() <= cells_shown) row.push_back(shown.substr(1, shown.size() - 2));
    }
    while (rows[0].size() < row.size()) rows[0].push_back(std::to_string(rows[0].size()));
    rows.push_back(row);
  }

  return aligned(rows) +
         "\n  A layout has a word for each column, as in \"_ op address:hex\". One is page, "
         "address or key"
         "\n  (any text), with :hex for hexadecimal or *512 for sectors. The rest are op, size, "
         "pid or _ (ignored).";
}

}  // namespace pagelab
