#include "workloads/readings/columns.hpp"

#include <charconv>
#include <map>
#include <set>
#include <span>

#include "support/lines.hpp"
#include "workloads/strings.hpp"
#include "workloads/traces/layout.hpp"

namespace pagelab {
namespace {

struct Row {
  std::uint64_t line = 0;  // From 0.
  Words cells;

  std::size_t width() const { return cells.size(); }
};

Form form_of(std::string_view cell) {
  const std::string_view hex_digits = "0123456789abcdef";
  if (cell.starts_with("0x") && made_of(cell.substr(2), hex_digits)) return Form::prefixed;
  if (made_of(cell, "01") || (made_of(cell, "0123456789") && cell.size() < 20))
    return Form::decimal;
  if (made_of(cell, hex_digits) && cell.size() <= 16) return Form::hex;
  const bool is_number = made_of(cell, "0123456789.+-e") && std::ranges::any_of(cell, is_digit);
  return is_number ? Form::other_number : Form::text;
}

/// One bad line in ten does not make text of a column of numbers.
Form common_form(const Words& cells) {
  std::map<Form, std::size_t> counts;
  for (const std::string& cell : cells) ++counts[form_of(cell)];

  if (counts[Form::text] * 10 > cells.size()) return Form::text;
  if (counts[Form::other_number] * 10 > cells.size()) return Form::other_number;
  if (counts[Form::prefixed] > 0) return Form::prefixed;
  if (counts[Form::hex] == 0) return Form::decimal;
  return std::ranges::any_of(join(cells, ""), is_digit) ? Form::hex : Form::text;
}

std::string_view data_in(std::string_view line) {
  const std::string_view data = trim(line.substr(0, line.find('#')));
  return data == "-1" || data == "*" || made_of(data, ",; \t") ? "" : data;
}

std::vector<Row> rows_in(const std::vector<std::string_view>& lines, const Delimiters& delimiters) {
  constexpr std::size_t surely_a_table = 10;
  std::vector<Row> rows;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    Words cells = split_cells(data_in(lines[i]), delimiters);
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
    if (!cells.empty()) rows.push_back({i, cells});
  }
  // The last row may be a total, or be cut off.
  if (rows.size() > surely_a_table && rows.back().width() != rows[rows.size() - 2].width())
    rows.pop_back();
  if (rows.size() != 1) return rows;

  // A lone line is a string, whose words make one column.
  const std::uint64_t line = rows.front().line;
  rows.clear();
  for (const std::string_view word : words_of(data_in(lines[line])))
    rows.push_back({line, {std::string(word)}});
  return rows;
}

/// As many as the narrowest row has.
std::vector<Column> columns_in(std::span<const Row> rows, const Words& headings = {}) {
  std::vector<Column> columns;
  for (std::size_t i = 0; i < std::ranges::min(rows, {}, &Row::width).width(); ++i) {
    Words cells;
    for (const Row& row : rows) cells.push_back(row.cells[i]);
    columns.emplace_back(cells, i < headings.size() ? headings[i] : "");
  }
  return columns;
}

/// Whether `row` is like those that the `columns` were made of, and so no title or header.
bool is_data(const Row& row, const std::vector<Column>& columns) {
  if (row.width() < columns.size() || (columns.size() == 1 && row.width() > 1)) return false;

  bool is_header = true;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const std::string& cell = row.cells[i];
    if (columns[i].form != Form::text && form_of(cell) == Form::text && !cell.empty()) return false;
    if (columns[i].holds_operation_words() && !operation_named(cell)) return false;
    is_header = is_header && made_of(cell, "abcdefghijklmnopqrstuvwxyz_ ") &&
                heading_of(cell).topic != Topic::none;
  }
  return !is_header;
}

/// The line above the data, even if it is a comment, may name its columns.
Words headings_above(const std::vector<std::string_view>& lines, const Row& first,
                     const Delimiters& delimiters) {
  std::size_t below = first.line;
  while (below > 0 && made_of(std::string(lines[below - 1]) + " ", " \t-=+")) --below;
  if (below == 0) return {};

  std::string_view line = lines[below - 1];
  line.remove_prefix(std::min(line.find_first_not_of("#/% "), line.size()));
  const Words cells = split_cells(line, delimiters);
  const bool may_have_more = !delimiters.separators.empty() && cells.size() > first.width();
  return cells.size() == first.width() || may_have_more ? cells : Words();
}

std::optional<ColumnTable> table_of(const std::vector<std::string_view>& lines,
                                    const Delimiters& delimiters) {
  constexpr std::size_t longest_preamble = 40;
  constexpr std::size_t most_columns = 40;
  constexpr std::size_t most_optional = 3;
  const std::vector<Row> all = rows_in(lines, delimiters);
  if (all.empty()) return std::nullopt;

  // The later rows are surely data, and show what it is like.
  std::size_t first = std::min(all.size() / 2, longest_preamble);
  const std::vector<Column> later = columns_in(std::span(all).subspan(first));
  const std::size_t widest =
      std::ranges::max(std::span(all).subspan(first), {}, &Row::width).width();
  if (widest > most_columns || widest > later.size() + (later.size() > 1 ? most_optional : 0))
    return std::nullopt;

  const auto is_like_them = [&](const Row& row) { return is_data(row, later); };
  while (first > 0 && is_like_them(all[first - 1])) --first;
  // A bad line among good ones ends no preamble.
  const auto good = std::ranges::count_if(std::span(all).first(first), is_like_them);
  if (2 * static_cast<std::size_t>(good) > first) first = 0;

  const std::span<const Row> data = std::span(all).subspan(first);
  ColumnTable table{delimiters, first > 0 ? data.front().line : 0};
  table.columns = columns_in(data, headings_above(lines, data.front(), delimiters));
  table.ragged = std::ranges::max(data, {}, &Row::width).width() > table.columns.size();
  return table;
}

}  // namespace

Column::Column(Words its_cells, std::string_view its_heading)
    : cells(std::move(its_cells)),
      heading(heading_of(its_heading)),
      form(common_form(cells)),
      distinct(std::set(cells.begin(), cells.end()).size()) {}

std::vector<std::uint64_t> Column::numbers(int base) const {
  std::vector<std::uint64_t> all;
  for (const std::string& cell : cells) {
    const bool is_marked = cell.starts_with("0x");
    const char* const end = cell.data() + cell.size();
    std::uint64_t number = 0;
    const auto read =
        std::from_chars(cell.data() + (is_marked ? 2 : 0), end, number, is_hex() ? 16 : base);
    if (read.ec == std::errc() && read.ptr == end) all.push_back(number);
  }
  return all;
}

bool Column::rises() const {
  // A few values in order may be processes, one after another.
  const bool has_many = distinct > 8 || (distinct > 2 && 2 * distinct > cells.size());
  return has_many &&
         (is_integer() ? std::ranges::is_sorted(numbers()) : std::ranges::is_sorted(cells));
}

bool Column::has_runs() const {
  std::size_t changes = 0;
  for (std::size_t i = 1; i < cells.size(); ++i) changes += cells[i] != cells[i - 1] ? 1 : 0;
  return distinct > 1 && 4 * changes <= cells.size();
}

bool Column::holds_only(const Words& words) const {
  return std::ranges::all_of(cells, [&](const std::string& cell) { return contains(words, cell); });
}

bool Column::holds_multiples_of(std::uint64_t step, int base) const {
  const auto is_multiple = [&](std::uint64_t number) { return number % step == 0; };
  return is_integer() && std::ranges::all_of(numbers(base), is_multiple);
}

bool Column::holds_operation_words() const {
  const auto is_known = [](const std::string& cell) { return operation_named(cell).has_value(); };
  return form != Form::decimal && std::ranges::all_of(cells, is_known);
}

bool Column::holds_disk_sizes() const {
  const auto is_huge = [](std::uint64_t size) { return size > 64 << 20; };
  return form == Form::decimal && holds_multiples_of(sector_bytes) && !holds_only({"0"}) &&
         std::ranges::none_of(numbers(), is_huge);
}

bool Column::holds_register_sizes() const {
  return holds_only({"1", "2", "4", "8", "16", "32", "64"}) && !holds_only({"1", "2"});
}

std::vector<ColumnTable> tables_in(std::string_view sample) {
  const std::string text = lower(sample);
  const std::vector<std::string_view> lines = lines_of(text);
  std::string_view last;
  for (const std::string_view line : lines) last = data_in(line).empty() ? last : data_in(line);

  std::vector<ColumnTable> tables;
  for (const Delimiters& delimiters : Delimiters::likely_for(last)) {
    const std::optional<ColumnTable> table = table_of(lines, delimiters);
    if (table && (tables.empty() || table->columns.size() > tables.back().columns.size()))
      tables.push_back(*table);
  }
  return tables;
}

}  // namespace pagelab
