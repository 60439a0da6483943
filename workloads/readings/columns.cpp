#include "workloads/readings/columns.hpp"

#include <charconv>
#include <map>
#include <set>
#include <span>

#include "support/lines.hpp"
#include "support/splitter.hpp"
#include "workloads/readings/operations.hpp"
#include "workloads/strings.hpp"

namespace pagelab {
namespace {

struct Row {
  std::uint64_t line = 0;  // From 0.
  Words cells;
};

/// One bad line in many does not make text of a column of numbers.
Form common_form(const Words& cells) {
  constexpr std::size_t one_in = 10;
  std::map<Form, std::size_t> counts;
  for (const std::string& cell : cells) ++counts[form_of(cell)];

  if (counts[Form::text] * one_in > cells.size()) return Form::text;
  if (counts[Form::other_number] * one_in > cells.size()) return Form::other_number;
  if (counts[Form::prefixed] > 0) return Form::prefixed;
  if (counts[Form::hex] == 0) return Form::decimal;

  const auto has_digit = [](const std::string& cell) {
    return std::ranges::any_of(cell, is_digit);
  };
  return std::ranges::any_of(cells, has_digit) ? Form::hex : Form::text;
}

Words cells_of(std::string_view line, const Delimiters& delimiters) {
  Splitter splitter(delimiters);
  Words cells;
  for (const Splitter::Cell& cell : splitter.split(line)) cells.emplace_back(cell.text);
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

Words column_in(std::span<const Row> rows, std::size_t index) {
  Words cells;
  for (const Row& row : rows) cells.push_back(row.cells[index]);
  return cells;
}

/// What the later rows are like, which are surely data.
class Body {
 public:
  explicit Body(std::span<const Row> rows) {
    for (const Row& row : rows) {
      narrowest_ = std::min(narrowest_, row.cells.size());
      widest_ = std::max(widest_, row.cells.size());
    }
    for (std::size_t i = 0; i < narrowest_; ++i) columns_.emplace_back("", column_in(rows, i));
  }

  bool is_table() const {
    constexpr std::size_t most_columns = 40;
    constexpr std::size_t most_optional = 3;
    if (narrowest_ == 0 || widest_ > most_columns) return false;
    return narrowest_ == widest_ || (narrowest_ > 1 && widest_ - narrowest_ <= most_optional);
  }

  bool could_hold(const Row& row) const {
    if (row.cells.size() < narrowest_) return false;
    if (narrowest_ == 1 && row.cells.size() > 1) return false;

    bool all_text = true;
    for (std::size_t i = 0; i < narrowest_; ++i) {
      const std::string& cell = row.cells[i];
      const bool is_word = form_of(cell) == Form::text;
      if (columns_[i].form != Form::text && is_word && !cell.empty()) return false;
      if (is_operation_words(columns_[i]) && !operation_field(Column("", {cell}))) return false;
      all_text &= columns_[i].form == Form::text;
    }
    const auto names_topic = [](const std::string& cell) {
      return made_of(cell, "abcdefghijklmnopqrstuvwxyz_ ") && topic_of(cell) != Topic::none;
    };
    return !all_text || !std::ranges::all_of(row.cells, names_topic);
  }

 private:
  std::size_t narrowest_ = SIZE_MAX;
  std::size_t widest_ = 0;
  std::vector<Column> columns_;
};

/// The line above the data, even if it is a comment, may name its columns.
Words headings_above(const std::vector<std::string_view>& lines, std::size_t first,
                     const Delimiters& delimiters, std::size_t width) {
  while (first > 0 && made_of(std::string(lines[first - 1]) + " ", " \t-=+")) --first;
  if (first == 0) return Words(width);

  const std::string_view line = lines[first - 1];
  Words cells =
      cells_of(line.substr(std::min(line.find_first_not_of("#/% "), line.size())), delimiters);
  if (cells.size() < width || (delimiters.separators.empty() && cells.size() > width))
    return Words(width);
  return cells;
}

std::optional<ColumnTable> table_of(const std::vector<std::string_view>& lines,
                                    std::vector<Row> rows, const Delimiters& delimiters) {
  constexpr std::size_t longest_preamble = 40;
  const std::size_t body_start = std::min(rows.size() / 2, longest_preamble);
  const Body body{std::span(rows).subspan(body_start)};
  if (!body.is_table()) return std::nullopt;

  std::size_t first = body_start;
  while (first > 0 && body.could_hold(rows[first - 1])) --first;

  // A bad line among good ones ends no preamble.
  const auto like_data = std::ranges::count_if(
      std::span(rows).first(first), [&](const Row& row) { return body.could_hold(row); });
  if (2 * static_cast<std::size_t>(like_data) > first) first = 0;

  const std::span<const Row> data = std::span(rows).subspan(first);
  const auto [narrowest, widest] =
      std::ranges::minmax(data, {}, [](const Row& row) { return row.cells.size(); });

  ColumnTable table{
      first > 0 ? data.front().line : 0, narrowest.cells.size() != widest.cells.size(), {}};
  const Words headings =
      headings_above(lines, data.front().line, delimiters, narrowest.cells.size());
  for (std::size_t i = 0; i < narrowest.cells.size(); ++i)
    table.columns.emplace_back(headings[i], column_in(data, i));
  return table;
}

std::string_view data_in(std::string_view line) {
  const std::string_view data = trim(line.substr(0, line.find('#')));
  return data == "-1" || data == "*" || made_of(data, ",; \t") ? "" : data;
}

/// A lone line is a string, whose words make one column.
std::vector<Row> rows_in(const std::vector<std::string_view>& lines, const Delimiters& delimiters) {
  std::vector<Row> rows;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (!data_in(lines[i]).empty()) rows.push_back({i, cells_of(data_in(lines[i]), delimiters)});
  }
  if (rows.size() != 1) return rows;

  const std::uint64_t line = rows.front().line;
  rows.clear();
  for (const std::string_view word : words_of(data_in(lines[line])))
    rows.push_back({line, {std::string(word)}});
  return rows;
}

}  // namespace

Form form_of(std::string_view cell) {
  constexpr std::size_t most_decimal_digits = 19;
  constexpr std::size_t most_hex_digits = 16;
  const std::string_view hex_digits = "0123456789abcdef";

  if (cell.starts_with("0x") && made_of(cell.substr(2), hex_digits)) return Form::prefixed;
  if (made_of(cell, "0123456789") && (cell.size() <= most_decimal_digits || made_of(cell, "01")))
    return Form::decimal;
  if (made_of(cell, hex_digits) && cell.size() <= most_hex_digits) return Form::hex;
  const bool is_number = made_of(cell, "0123456789.+-e") && std::ranges::any_of(cell, is_digit);
  return is_number ? Form::other_number : Form::text;
}

Column::Column(std::string its_heading, Words its_cells)
    : heading(std::move(its_heading)),
      cells(std::move(its_cells)),
      topic(topic_of(heading)),
      form(common_form(cells)),
      distinct(std::set(cells.begin(), cells.end()).size()) {}

std::vector<std::uint64_t> Column::numbers(int base) const {
  std::vector<std::uint64_t> all;
  for (const std::string& cell : cells) {
    const bool is_marked = cell.starts_with("0x");
    const char* const end = cell.data() + cell.size();
    std::uint64_t number = 0;
    const auto read =
        std::from_chars(cell.data() + (is_marked ? 2 : 0), end, number, is_marked ? 16 : base);
    if (read.ec == std::errc() && read.ptr == end) all.push_back(number);
  }
  return all;
}

bool Column::rises() const {
  const auto by_value = [&](const std::string& cell) {
    const std::size_t whole_digits = form == Form::text ? 0 : std::min(cell.find('.'), cell.size());
    return std::pair(whole_digits, cell);
  };
  // A few values in order may be processes, one after another.
  const bool has_many = distinct > 8 || (distinct > 2 && 2 * distinct > cells.size());
  return has_many && std::ranges::is_sorted(cells, {}, by_value);
}

bool Column::has_runs() const {
  std::size_t changes = 0;
  for (std::size_t i = 1; i < cells.size(); ++i) changes += cells[i] != cells[i - 1] ? 1 : 0;
  return distinct > 1 && 4 * changes <= cells.size();
}

bool Column::is_padded() const {
  return form != Form::prefixed && std::ranges::any_of(cells, [](const std::string& cell) {
           return cell.size() >= 4 && cell.front() == '0';
         });
}

bool Column::holds_only(const Words& words) const {
  return std::ranges::all_of(cells, [&](const std::string& cell) { return contains(words, cell); });
}

std::vector<ColumnTable> tables_in(std::string_view sample) {
  const std::string text = lower(sample);
  const std::vector<std::string_view> lines = lines_of(text);
  std::string_view last;
  for (const std::string_view line : lines) last = data_in(line).empty() ? last : data_in(line);

  std::vector<ColumnTable> tables;
  for (const Delimiters& delimiters : Delimiters::likely_for(last)) {
    const std::vector<Row> rows = rows_in(lines, delimiters);
    if (rows.empty()) continue;

    const std::optional<ColumnTable> table = table_of(lines, rows, delimiters);
    const auto is_same = [&](const ColumnTable& other) {
      return other.columns.size() == table->columns.size();
    };
    if (!table || table->columns.empty() || (table->columns.size() == 1 && !tables.empty()))
      continue;
    if (std::ranges::none_of(tables, is_same)) tables.push_back(*table);
  }
  return tables;
}

}  // namespace pagelab
