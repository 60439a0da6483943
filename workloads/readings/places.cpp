#include "workloads/readings/places.hpp"

#include <set>
#include <span>

namespace pagelab {
namespace {

/// So few pages hardly make a trace.
constexpr std::size_t handful = 8;

bool is_padded(const Column& column) {
  const auto has_zeros = [](const std::string& cell) { return cell.size() >= 4 && cell[0] == '0'; };
  return column.form != Form::prefixed && std::ranges::any_of(column.cells, has_zeros);
}

/// Digits alone are decimal, unless they are padded as addresses are.
int base_of(const Column& column) {
  constexpr std::size_t too_many_without_a_letter = 100;
  if (column.is_hex()) return 16;
  if (column.cells.front().size() >= 6 && made_of(join(column.cells, ""), "01")) return 2;

  std::size_t digits = 0;
  for (const std::string& cell : std::set(column.cells.begin(), column.cells.end()))
    digits += cell.size() - static_cast<std::size_t>(std::ranges::count(cell, '0'));
  return is_padded(column) && digits < too_many_without_a_letter ? 16 : 10;
}

/// What a column's numbers say of their unit.
struct Signs {
  Signs(const Column& column, const Context& context) {
    const std::vector<std::uint64_t> numbers = column.numbers(base_of(column));
    const std::set<std::uint64_t> values(numbers.begin(), numbers.end());
    const std::uint64_t page_size = std::min(context.page_size.bytes(), PageSize().bytes());
    std::set<std::uint64_t> covered;
    std::size_t neighbours = 0;
    for (const std::uint64_t value : values) {
      covered.insert(value / page_size);
      neighbours += values.contains(value + 1) ? 1 : 0;
    }

    pages = covered.size();
    is_small = covered.empty() || *covered.rbegin() == 0;
    is_aligned = values.size() >= 3 && column.holds_multiples_of(4, base_of(column));
    is_dense = 4 * neighbours >= values.size();
    comes_back = 20 * values.size() <= 19 * numbers.size();
  }

  std::size_t pages;  // On which they would lie, as addresses.
  bool is_small;      // All would lie on page 0.
  bool is_aligned;
  bool is_dense;    // Many have their successor among them, as page numbers do.
  bool comes_back;  // Pages do. Single bytes seldom do.
};

bool names_place(const Column& column) { return column.heading.topic >= Topic::sector; }

bool could_be_place(const Column& column, const ColumnTable& table, const Context& context) {
  if (column.heading.topic != Topic::none) return names_place(column);
  if (column.holds_operation_words() || column.form == Form::other_number) return false;
  if (table.columns.size() > 1 && column.is_constant()) return false;

  // Among several columns, one that only counts up is a time.
  if (column.form == Form::decimal)
    return table.columns.size() <= 2 || !column.rises() || Signs(column, context).is_aligned;
  const bool is_prose = join(column.cells, "").find_first_of(" \t,;") != std::string::npos;
  return column.is_integer() || (!is_prose && !table.ragged && !context.expects_addresses);
}

std::size_t objections_to(const ColumnTable& table, std::size_t index, const Context& context) {
  const Column& column = table.columns[index];
  // An id that rises only numbers the rows.
  if (names_place(column)) return column.heading.topic == Topic::key && column.rises() ? 2 : 0;

  const std::size_t rows = table.rows();
  const bool are_addresses =
      column.is_integer() && evidence_of_addresses(column, context) != Evidence::none;
  const std::size_t pages = are_addresses ? Signs(column, context).pages : column.distinct;
  // The address of an instruction comes before that of its data, which follows the operation.
  const bool may_be_instruction =
      column.is_hex() && (index == 0 || !table.columns[index - 1].holds_operation_words()) &&
      std::ranges::any_of(std::span(table.columns).subspan(index + 1), &Column::is_hex);

  const std::vector<bool> signs{
      std::ranges::any_of(table.columns, names_place),
      column.holds_only({"0", "1", "2"}),
      column.distinct <= handful && 3 * column.distinct <= rows,
      column.distinct <= handful && column.has_runs(),
      column.holds_register_sizes() || (column.holds_disk_sizes() && 3 * column.distinct <= rows),
      column.rises(),
      are_addresses && pages == 1,
      20 * pages > 19 * rows,  // No page comes back.
      may_be_instruction};
  return static_cast<std::size_t>(std::ranges::count(signs, true));
}

}  // namespace

Evidence evidence_of_addresses(const Column& column, const Context& context) {
  const Signs signs(column, context);
  if (base_of(column) != 10) {
    if (signs.is_aligned) return Evidence::strong;
    if (signs.is_small) return Evidence::none;
    if (!signs.is_dense || !signs.comes_back || signs.pages > handful || is_padded(column))
      return Evidence::strong;
    return context.expects_addresses ? Evidence::some : Evidence::none;
  }

  if (signs.is_small) return Evidence::none;
  if (is_padded(column) || (signs.is_aligned && column.distinct >= handful && signs.pages > 1))
    return Evidence::strong;
  // The numbers never come back, but their pages would.
  if (!signs.is_dense && !signs.comes_back && signs.pages > 1) {
    if (context.expects_addresses && signs.pages < column.distinct) return Evidence::strong;
    if (2 * signs.pages <= column.distinct && column.distinct >= 3 * handful)
      return signs.pages > handful ? Evidence::strong : Evidence::some;
  }
  return signs.is_aligned || context.expects_addresses ? Evidence::some : Evidence::none;
}

Words place_words(const Column& column, const Context& context) {
  if (!column.is_integer() || (column.heading.topic == Topic::key && column.is_hex()))
    return {"key"};

  const int base = column.form == Form::prefixed ? 10 : base_of(column);
  const std::string suffix = base == 16 ? ":hex" : base == 2 ? ":bin" : "";
  const std::string page = "page" + suffix;
  const std::string address = "address" + suffix;
  const std::string sector = fmt::format("{}*{}", address, sector_bytes);

  Words words{page, address};
  const Topic topic = column.heading.topic;
  if (topic == Topic::page || topic == Topic::key) return {page};
  if (topic == Topic::sector) return {sector, page};
  if (topic == Topic::address || evidence_of_addresses(column, context) != Evidence::none)
    words = {address, page};
  // The base is only a guess if no cell has a letter.
  if (column.form == Form::decimal && base != 2)
    words.insert(words.begin() + (is_padded(column) ? 1 : 2),
                 base == 10 ? "address:hex" : "address");
  return words;
}

std::vector<PlaceColumn> place_columns(const ColumnTable& table, const Context& context) {
  // Lines of many words are a log, whose lines are not all alike.
  const auto words = std::ranges::count(table.columns, Form::text, &Column::form);
  if (words > 3 && std::ranges::none_of(table.columns, names_place)) return {};

  std::vector<PlaceColumn> places;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    if (could_be_place(table.columns[i], table, context))
      places.push_back({i, objections_to(table, i, context)});
  }
  std::ranges::stable_sort(places, {}, &PlaceColumn::objections);
  return places;
}

}  // namespace pagelab
