// The first lines of a trace as a table, and what can be seen in each column.
#pragma once

#include <algorithm>

#include "support/splitter.hpp"
#include "workloads/readings/headings.hpp"

namespace pagelab {

inline constexpr std::uint64_t sector_bytes = 512;

/// How all the cells of a column are written, or nearly all.
enum class Form : std::uint8_t { decimal, hex, prefixed, other_number, text };

struct Column {
  explicit Column(Words its_cells, std::string_view its_heading = "");

  Words cells;  // In lower case.
  Heading heading;
  Form form;
  std::size_t distinct;

  bool is_integer() const { return form <= Form::prefixed; }
  bool is_hex() const { return form == Form::hex || form == Form::prefixed; }
  bool is_constant() const { return distinct == 1 && cells.size() > 1; }
  /// Without the cells that are no such number.
  std::vector<std::uint64_t> numbers(int base = 10) const;
  /// As a time does.
  bool rises() const;
  /// Most cells repeat the one above, as a process does.
  bool has_runs() const;
  bool holds_only(const Words& words) const;
  bool holds_multiples_of(std::uint64_t step, int base = 10) const;
  /// They are no mere digits, and so can hardly be anything else.
  bool holds_operation_words() const;
  bool holds_disk_sizes() const;
  bool holds_register_sizes() const;
};

struct ColumnTable {
  Delimiters delimiters;
  std::uint64_t preamble = 0;  // The lines before the data, if some are not blank or comments.
  bool ragged = false;         // Some rows have further cells.
  std::vector<Column> columns = {};

  std::size_t rows() const { return columns.front().cells.size(); }
};

/// One for each way to split the lines of `sample`, the likeliest first. Perhaps none.
std::vector<ColumnTable> tables_in(std::string_view sample);

}  // namespace pagelab
