#include "views/tabulate.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "support/numbers.hpp"

namespace pagelab {

std::string cell_of(const Json& value, Column::Style style) {
  if (value.is_null()) return "-";
  if (value.is_boolean()) return value == true ? "yes" : "no";
  if (value.is_array()) {
    Words cells;
    for (const Json& item : value) cells.push_back(cell_of(item, style));
    return cells.empty() ? "-" : join(cells, " ");
  }
  if (!value.is_number()) return text_of(value);
  if (style == Column::Style::percent) return fmt::format("{:.2f}%", 100 * value.get<double>());
  if (style == Column::Style::size) return format_size(value);
  if (style == Column::Style::hex) return fmt::format("{:#x}", value.get<std::uint64_t>());
  return value.is_number_float() ? fmt::format("{:.3f}", value.get<double>()) : text_of(value);
}

std::vector<Words> tabulate(const Json& objects, const std::vector<Column>& columns) {
  std::vector<Words> rows(objects.size() + 1);
  for (const Column& column : columns) {
    const auto worth_showing = [&](const Json& object) {
      if (!object.contains(column.field)) return false;
      if (column.style == Column::Style::if_it_varies)
        return object[column.field] != objects.front().value(column.field, Json());
      return column.style != Column::Style::unless_zero || object[column.field] != 0;
    };
    if (std::none_of(objects.begin(), objects.end(), worth_showing)) continue;
    rows[0].push_back(column.heading);
    const Column::Style style = column.field == "page_size" ? Column::Style::size : column.style;
    for (std::size_t i = 0; i < objects.size(); ++i) {
      rows[i + 1].push_back(
          objects[i].contains(column.field) ? cell_of(objects[i][column.field], style) : "");
    }
  }
  return rows;
}

std::vector<Column> sweep_columns(const std::vector<Column>& more) {
  constexpr auto varies = Column::Style::if_it_varies;
  std::vector<Column> columns{{"workload", "workload", varies},
                              {"page_size", "page size", varies},
                              {"seed", "seed", varies},
                              {"process_count", "processes", varies}};
  columns.insert(columns.end(), more.begin(), more.end());
  return columns;
}

std::string title_among(const Json& result, const Json& results) {
  Words parts;
  if (result.contains("policy")) parts.push_back(title_of(result));
  for (const Column& column : sweep_columns({})) {
    const Json own = result.value(column.field, Json());
    if (std::all_of(results.begin(), results.end(),
                    [&](const Json& other) { return other.value(column.field, Json()) == own; }))
      continue;
    parts.push_back(
        column.heading + " " +
        cell_of(own, column.field == "page_size" ? Column::Style::size : Column::Style::plain));
  }
  return join(parts, ", ");
}

}  // namespace pagelab
