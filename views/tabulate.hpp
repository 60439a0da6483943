// From JSON objects to the cells of a table.
#pragma once

#include <cstdint>
#include <vector>

#include "lab/json.hpp"

namespace pagelab {

struct Column {
  enum class Style : std::uint8_t { plain, percent, size, hex, if_it_varies, unless_zero };

  std::string field;
  std::string heading;
  Style style = Style::plain;
};

std::string cell_of(const Json& value, Column::Style style = Column::Style::plain);

/// A header and one row for each object. A column that no object has is left out.
std::vector<Words> tabulate(const Json& objects, const std::vector<Column>& columns);

/// The fields that tell the inputs of a sweep apart, where they vary, and then `more`.
std::vector<Column> sweep_columns(const std::vector<Column>& more);

/// The title of `result`, with whatever tells its input from the others'.
std::string title_among(const Json& result, const Json& results);

}  // namespace pagelab
