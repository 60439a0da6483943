#include "workloads/traces/layout_trace.hpp"

#include <algorithm>

#include "support/numbers.hpp"

namespace pagelab {
namespace {

constexpr std::uint64_t most_pages_of_line = 1 << 19;

/// The cells of a row, without the empty ones that a spreadsheet adds past the last field.
std::span<const Splitter::Cell> filled(std::span<const Splitter::Cell> cells,
                                       const Layout& layout) {
  while (cells.size() > layout.fields.size() &&
         (cells.back().text.empty() || cells.back().text.starts_with('#')))
    cells = cells.first(cells.size() - 1);
  return cells;
}

std::uint64_t number_in(std::string_view text, const Field& field) {
  const std::uint64_t number = parse_cell(text, field.base);
  if (number > UINT64_MAX / field.multiple)
    fail("{} times {} does not fit in 64 bits", quote(text), field.multiple);
  return number * field.multiple;
}

Operation operation_in(std::string_view text, const Field& field) {
  if (!field.writes.empty()) {
    if (contains(field.writes, lower(text))) return Operation::write;
    if (field.reads.empty() || contains(field.reads, lower(text))) return Operation::read;
    fail("{} is not an operation; expected {} or {}", quote(text), join(field.reads, ", "),
         join(field.writes, ", "));
  }
  const std::optional<Operation> operation = operation_named(text);
  if (!operation) fail("{} is not an operation; expected R or W", quote(text));
  return *operation;
}

bool can_read(std::string_view text, const Field& field) try {
  if (field.kind == Field::Kind::op) operation_in(text, field);
  if (field.kind == Field::Kind::page || field.kind == Field::Kind::address) number_in(text, field);
  return true;
} catch (const InputError&) {
  return false;
}

bool is_one_line(std::string_view text) {
  constexpr std::size_t surely_whole = 16 << 10;
  return text.size() < surely_whole && sample_rows(text).size() == 1;
}

/// With `same` for those of the `columns` that it ignores.
Layout watching(const std::vector<std::size_t>& columns, Layout layout) {
  for (const std::size_t column : columns) {
    if (column >= layout.fields.size()) continue;
    Field::Kind& kind = layout.fields[column].kind;
    if (kind == Field::Kind::ignored || kind == Field::Kind::number) kind = Field::Kind::same;
  }
  return layout;
}

/// What stands between the references of `line`, as in "R 1A0, W 2F4". Empty if it has only one.
std::string marks_between_references(const Layout& layout, std::string_view line) {
  if (layout.fields.size() < 2 || (!layout.open_ended && delimiters_for(layout, line))) return "";

  const std::string mark = line.find(';') != std::string_view::npos ? ";" : ",";
  const Words references = split(line, mark);
  return references.size() > 1 && delimiters_for(layout, references.front()) ? mark : "";
}

}  // namespace

std::optional<Delimiters> delimiters_for(const Layout& layout, std::string_view line) {
  std::vector<Delimiters> ways = Delimiters::likely_for(line);
  if (layout.fields.size() == 1 && layout.has(Field::Kind::key) && !layout.open_ended)
    ways = {{"\t"}};
  for (const Delimiters& delimiters : ways) {
    Splitter splitter(delimiters);
    const auto cells = filled(splitter.split(line), layout);
    bool fits = layout.fits(cells.size()) || splitter.unfinished();
    for (std::size_t i = 0; fits && i < std::min(cells.size(), layout.fields.size()); ++i)
      fits = can_read(cells[i].text, layout.fields[i]);
    if (fits) return delimiters;
  }
  return std::nullopt;
}

LayoutTrace::LayoutTrace(TextReader text, const Reading& reading, Layout layout,
                         const Delimiters& delimiters, std::string expected)
    : TextTrace(std::move(text), reading),
      layout_(watching(reading.watched, std::move(layout))),
      splitter_(delimiters),
      remarks_(reading.format->remarks),
      expected_(std::move(expected)),
      numeric_pids_(reading.options.given("third")) {
  regular_.meaning = {layout_.has(Field::Kind::address) ? page_size_ : PageSize{0},
                      layout_.has(Field::Kind::count), layout_.has(Field::Kind::cycles),
                      reading.options.text("modify") == "two"};
  legend.cycles = layout_.has(Field::Kind::cycles);
  if (layout_.has(Field::Kind::address)) use_addresses();
  if (layout_.has(Field::Kind::page)) legend.pages.use_numbers();
  if (layout_.has(Field::Kind::key)) legend.pages.use_keys();
  if (layout_.has(Field::Kind::pid)) roster_.emplace(legend, reading.context.processes);
}

bool LayoutTrace::is_blank(std::string_view line) const {
  line = trim(line);
  if (line.starts_with('#')) return without_comment(line).empty();
  const auto opens = [&](const std::string& remark) { return line.starts_with(remark); };
  return line.find_first_not_of(" \t,;\"") == std::string_view::npos ||
         std::ranges::any_of(remarks_, opens);
}

std::optional<std::string_view> LayoutTrace::next_line() {
  std::optional<std::string_view> line;
  do {
    line = text_.next_raw_line();
  } while (line && is_blank(*line));
  if (!line) return line;
  // In a cell or a key, a # may be data.
  if (splitter_.delimiters().separators.empty())
    return trim(layout_.has(Field::Kind::key) ? line->substr(0, line->find(" #"))
                                              : without_comment(*line));
  if (line->find('"') == std::string_view::npos) return line;

  const Place start = text_.place();
  long_row_ = *line;
  for (splitter_.split(long_row_); splitter_.unfinished();) {
    line = text_.next_raw_line();
    if (!line || long_row_.size() > 64 << 10)
      fail_at(start, "the quote that opens in this line is not closed");
    long_row_.append("\n").append(*line);
    if (line->find('"') != std::string_view::npos) splitter_.split(long_row_);
  }
  return long_row_;
}

LineParts LayoutTrace::parts_of(std::string_view line) {
  const std::vector<Splitter::Cell>& cells = splitter_.split(line);
  if (is_blank(line) || !layout_.fits(cells.size()) || splitter_.unfinished() ||
      layout_.count(Field::Kind::pid) > 1)
    return {};

  LineParts parts;
  for (const Splitter::Cell& cell : cells) {
    if (cell.rewritten) return {};
    Field field = parts.size() < layout_.fields.size() ? layout_.fields[parts.size()] : Field();
    if (field.kind == Field::Kind::name && legend.pages.named()) field.kind = Field::Kind::key;
    parts.push_back({cell.text, std::move(field)});
  }
  return parts;
}

void LayoutTrace::parse(std::string_view line) {
  if (ended_) fail("more follows -1, which can only be an end mark");
  ended_ = trim(line) == "-1" && !layout_.has(Field::Kind::key);
  if (ended_) return notice_end_mark();

  if (between_references_.empty()) return parse_cells(filled(splitter_.split(line), layout_));
  for (const std::string& reference : split(line, between_references_))
    parse_cells(splitter_.split(reference));
}

void LayoutTrace::parse_cells(std::span<const Splitter::Cell> cells) {
  if (has_header_ && cells.size() > layout_.fields.size())
    fail("the row has more cells than the header");
  if (!has_header_ && !layout_.fits(cells.size())) fail("expected {}", expected_);
  LineValues values;
  process_.clear();
  for (std::size_t i = 0; i < layout_.fields.size(); ++i) {
    if (i < cells.size() || has_header_)
      read_cell(layout_.fields[i], i < cells.size() ? cells[i] : Splitter::Cell(), values);
  }
  if (!regular_.meaning.expand(values, most_pages_of_line,
                               [&](const Reference& event) { batch_.push_back(event); }))
    fail("an access of {} {} there is impossible", values.extent,
         regular_.meaning.counts ? "pages" : "bytes");
}

void LayoutTrace::read_cell(Field& field, Splitter::Cell cell, LineValues& values) {
  if (field.kind == Field::Kind::ignored) return;
  const bool is_text = field.kind == Field::Kind::key || field.kind == Field::Kind::pid;
  std::string_view text = cell.text;
  if (text.starts_with('#')) without_comment(text);  // It may be a spreadsheet's error.
  if (!cell.quoted) text = trim(text.substr(0, text.find(is_text ? " # " : " #")));
  const bool is_number = !text.empty() && is_digit(text.front());

  switch (field.kind) {
    case Field::Kind::key: values.place = raw(legend.pages.key(text)); break;
    case Field::Kind::name:
      values.place = is_number ? number_in(text, field) : raw(legend.pages.parse(text));
      if (is_number) legend.pages.use_numbers();
      break;
    case Field::Kind::op:
      values.operation = operation_in(
          is_number && text.ends_with(".0") ? text.substr(0, text.size() - 2) : text, field);
      regular_.operations.learn(text, raw(values.operation));
      break;
    case Field::Kind::pid:
      process_.push_back(numeric_pids_ || (is_number && text.ends_with(".0"))
                             ? std::to_string(parse_cell(text))
                             : std::string(text));
      if (std::ssize(process_) < layout_.count(Field::Kind::pid)) break;
      values.pid = roster_->admit(join(process_, "/"));
      regular_.pids.learn(text, raw(values.pid));
      break;
    case Field::Kind::same:
      if (!field.only) field.only = text;
      if (text != field.only)
        fail("column {} has held only {}, and is ignored, but now it holds {}",
             &field - layout_.fields.data() + 1, quote(*field.only), quote(text));
      break;
    case Field::Kind::cycles: values.cycles = number_in(text, field); break;
    case Field::Kind::number: number_in(text, field); break;
    default: (field.is_page() ? values.place : values.extent) = number_in(text, field);
  }
}

std::unique_ptr<Source> read_layout(TextReader text, const Reading& reading) {
  const TraceFormat& format = *reading.format;
  std::string words = format.layout;
  if (const std::string& third = reading.options.text("third"); third != "ignore")
    words = "op address:hex " + third;
  const Layout layout = Layout::parse(words);

  Delimiters delimiters{"", format.gaps};
  std::string marks;
  if (layout.fields.size() == 1 && !layout.open_ended && is_one_line(text.peek())) {
    marks = " \t,;";
    delimiters = {"", marks};
  } else if (format.gaps.empty()) {
    const Words rows = sample_rows(text.peek());
    const std::string first = rows.empty() ? "" : rows.front();
    marks = marks_between_references(layout, first);
    delimiters =
        !marks.empty()
            ? Delimiters::loosely()
            : delimiters_for(layout, first).value_or(Delimiters::likely_for(first).front());
  }

  const std::string expected = "a line like '" + words + "'";
  auto trace =
      std::make_unique<LayoutTrace>(std::move(text), reading, layout, delimiters, expected);
  trace->repeat_after(marks);
  return trace;
}

}  // namespace pagelab
