#include "grading/sheet.hpp"

#include "support/io/text_reader.hpp"
#include "support/numbers.hpp"
#include "support/splitter.hpp"
#include "support/unicode.hpp"

namespace pagelab {

namespace {

constexpr std::string_view question_mark = "question ";
constexpr std::size_t most_lines = 100'000;

/// A label and cells, from "frame 0,7,7", "frame 0;7;7", "| frame 0 | 7 | 7 |" or "frame 0: 7 7".
Words cells_of(std::string_view line) {
  if (trim(line).starts_with('|')) line = trim(line).substr(1);
  const std::size_t first = line.find_first_of(",;\t|:");
  if (first == std::string_view::npos || line[first] != ':')
    return split_cells(line, first == std::string_view::npos ? ',' : line[first]);
  Words cells = split(line.substr(first + 1), " \t,;");
  cells.emplace(cells.begin(), trim(line.substr(0, first)));
  return cells;
}

/// Undoes the mark that keeps a spreadsheet from taking a cell for a formula.
std::string unguarded(const std::string& cell) {
  return cell.starts_with('\'') && cell.find_first_of("=+-@") == 1 ? cell.substr(1) : cell;
}

Words filled_cells(std::string_view line) {
  Words cells = cells_of(line);
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  for (std::string& cell : cells) cell = unguarded(cell);
  return cells;
}

/// The id after a row's label. An id keeps its full-width letters, since they make another quiz.
std::string id_in(std::string_view line) {
  Words cells = filled_cells(line);
  if (cells.size() < 2) cells = filled_cells(narrowed(line));
  return cells.empty() ? "" : join({cells.begin() + 1, cells.end()}, " ");
}

/// Undoes the mark that keeps a spreadsheet from taking an id for a number.
std::string without_apostrophe(const std::string& id) {
  return id.size() > 1 && id[0] == '\'' && is_digit(id[1]) ? id.substr(1) : id;
}

/// A comment, or the rule under the head of a Markdown table.
bool says_nothing(std::string_view line) {
  return trim(line).starts_with('#') || made_of(line, "|-: ");
}

}  // namespace

Sheet read_sheet(InputFile file) {
  TextReader text(std::move(file), TextCleaner::Spaces::kept);
  Sheet sheet;
  Sheet::Answer* answer = nullptr;
  text.blame([&] {
    for (std::size_t lines = 0; const auto line = text.next_raw_line(); ++lines) {
      if (lines == most_lines) fail("an answer sheet is limited to {} lines", lines);
      const std::string clean = clean_text(*line);
      Words cells = filled_cells(narrowed(clean));
      if (cells.empty() || says_nothing(clean)) continue;
      const std::string label = join(split(lower(cells.front()), " "), " ");
      cells.erase(cells.begin());
      if (label == "student") {
        sheet.student = without_apostrophe(id_in(clean));
      } else if (label == "made for") {
        sheet.variant = without_apostrophe(id_in(clean));
        sheet.exact_variant = id_in(*line);
      } else if (label == "quiz id") {
        if (!cells.empty()) sheet.quiz_id = {cells, text.place()};
      } else if (label.starts_with(question_mark)) {
        const auto [entry, is_new] =
            sheet.questions.try_emplace(parse_digits(label.substr(question_mark.size())));
        if (!is_new) fail("{} appears twice", label);
        answer = &entry->second;
      } else if (answer != nullptr &&
                 !answer->try_emplace(label, Sheet::Row{cells, text.place()}).second) {
        fail("the row {} appears twice in this question", quote(label));
      }
    }
  });
  return sheet;
}

bool is_filled_in(InputFile file) {
  try {
    for (const auto& [number, answer] : read_sheet(std::move(file)).questions) {
      const char* header = answer.contains("address")  ? "address"
                           : answer.contains("policy") ? "policy"
                                                       : "page";
      for (const auto& [label, row] : answer) {
        if (label != header && !row.cells.empty()) return true;
      }
    }
    return false;
  } catch (const InputError&) {
    return true;
  }
}

}  // namespace pagelab
