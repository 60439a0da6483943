#include "teaching/marking.hpp"

#include <algorithm>

namespace pagelab {

/// One spelling for each answer: 0x1F and 31 are the same, and so are all ways to leave a frame
/// empty.
std::string plain_cell(const std::string& cell) {
  // A student may also write the hand and the bits, as in >7(1) or 7*.
  std::string text = lower(cell.substr(0, cell.find_first_of("(*")));
  text = trim(std::string_view(text).substr(text.starts_with('>') ? 1 : 0));
  if (contains({"", "-", ".", "_", "\u2013", "\u2014"}, text)) return "-";
  if (text == "page fault" || text == "protection fault")
    return text == "page fault" ? "fault" : "protection";
  try {
    return std::to_string(parse_count(text));
  } catch (const InputError&) {
    return text;
  }
}

namespace {

bool is_frame(const Words& row) { return row.front().starts_with("frame "); }

/// Textbooks leave the column of a hit blank.
Rows with_hits_filled(Rows rows, const Question& question) {
  for (std::size_t step = 1; step < question.header.size(); ++step) {
    if (std::ranges::any_of(rows,
                            [&](const Words& row) { return is_frame(row) && !row[step].empty(); }))
      continue;
    for (std::size_t frame = 0; frame < question.start.size(); ++frame)
      rows[frame][step] = step == 1 ? question.start[frame] : rows[frame][step - 1];
  }
  return rows;
}

Rows plain_rows(Rows rows) {
  for (Words& row : rows) std::ranges::transform(row, row.begin(), plain_cell);
  return rows;
}

bool is_blank(const Rows& rows) {
  return std::ranges::all_of(rows, [](const Words& row) { return join(row, "") == row.front(); });
}

Words column(const Rows& rows, std::size_t step) {
  Words cells;
  for (const Words& row : rows) {
    if (row.front() != "faults") cells.push_back(row[step].empty() ? "-" : row[step]);
  }
  return cells;
}

std::string first_difference(const Rows& given, const Question& question) {
  for (std::size_t step = 1; step < question.header.size(); ++step) {
    const Words right = column(question.answer, step);
    const Words theirs = column(given, step);
    if (std::ranges::equal(theirs, right, {}, plain_cell, plain_cell)) continue;
    return fmt::format("Step {} ({} {}) should give {}, not {}.", step, question.header.front(),
                       question.header[step], join(right, " "), join(theirs, " "));
  }
  if (given.back()[1].empty()) return "The frames are right, but the count of faults is missing.";
  return fmt::format("The frames are right, but there are {} faults, not {}.",
                     question.answer.back()[1], plain_cell(given.back()[1]));
}

std::string diagnosis(const Rows& given, const Question& question) {
  for (const Question::Alternative& other : question.alternatives) {
    if (plain_rows(other.rows) == given)
      return fmt::format(" The answer would be right with {}.", other.words);
  }
  const Rows right = plain_rows(question.answer);
  bool same_pages = question.is_grid() && given.back() == right.back();
  for (std::size_t step = 1; step < question.header.size(); ++step)
    same_pages &= std::ranges::is_permutation(column(given, step), column(right, step));
  return same_pages
             ? " The pages are right at every step, but here a new page takes its victim's frame."
             : "";
}

/// The last step for which something is written. A count of faults shows that all were done.
std::size_t steps_done(const Rows& answer, std::size_t steps) {
  if (answer.back().front() == "faults" && !answer.back()[1].empty()) return steps;
  const auto is_written = [&](const Words& row) {
    return steps < row.size() && !row[steps].empty();
  };
  while (steps > 0 && std::ranges::none_of(answer, is_written)) --steps;
  return steps;
}

std::size_t equal_cells(const Words& a, const Words& b) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < a.size(); ++i) count += a[i] == b[i] ? 1 : 0;
  return count;
}

double share(std::size_t part, std::size_t whole) {
  return static_cast<double>(part) / static_cast<double>(whole);
}

}  // namespace

Marking mark_answer(const Rows& answer, const Question& question) {
  const Rows given = with_hits_filled(answer, question);
  const Rows theirs = plain_rows(given);
  const Rows right = plain_rows(question.answer);
  Marking marking{.passed = theirs == right};
  for (std::size_t row = 0; row < right.size(); ++row) {
    marking.cells.emplace_back();
    for (std::size_t i = 1; i < right[row].size(); ++i)
      marking.cells.back().push_back(theirs[row][i] == right[row][i]);
  }
  marking.message = marking.passed ? "Right."
                    : is_blank(answer)
                        ? "Not answered."
                        : first_difference(given, question) + diagnosis(theirs, question);
  return marking;
}

double score_answer(const Rows& answer, const Question& question, Credit credit) {
  const Rows given = plain_rows(with_hits_filled(answer, question));
  const Rows right = plain_rows(question.answer);
  if (given == right) return 1;
  if (credit == Credit::whole || is_blank(answer)) return 0;

  const std::size_t steps = question.header.size() - 1;
  const std::size_t done = steps_done(answer, steps);
  const bool is_grid = question.is_grid();  // Other columns do not depend on each other.
  const std::size_t totals = is_grid ? 1 : 0;
  std::size_t earned = 0;
  if (credit == Credit::prefix) {
    for (std::size_t step = 1; step <= done; ++step) {
      const bool is_right = column(given, step) == column(right, step);
      if (is_grid && !is_right) break;
      earned += is_right ? 1 : 0;
    }
    return share(earned, steps + totals);
  }

  const Rows own = question.follow_on ? question.follow_on(given) : right;
  for (std::size_t step = 1; step <= done; ++step) {
    const Words cells = column(given, step);
    if (is_grid && !contains(cells, plain_cell(question.pages[step - 1]))) continue;
    earned +=
        std::max(equal_cells(cells, column(right, step)), equal_cells(cells, column(own, step)));
  }
  if (is_grid && (given.back() == right.back() || given.back() == own.back())) ++earned;
  return share(earned, steps * (right.size() - totals) + totals);
}

std::string hint_for(const Rows& answer, const Question& question) {
  const auto first_mistake = [&](const Rows& right) -> std::optional<std::size_t> {
    for (std::size_t step = 1; step < question.header.size(); ++step) {
      for (std::size_t row = 0; row < std::min(right.size(), answer.size()); ++row) {
        if (right[row].front() != "faults" && !answer[row][step].empty() &&
            plain_cell(answer[row][step]) != plain_cell(right[row][step]))
          return step;
      }
    }
    return std::nullopt;
  };
  const std::optional<std::size_t> step = first_mistake(question.answer);
  if (!step) return "";
  std::string hint = fmt::format("Column {} ({} {}): {}.", *step, question.header.front(),
                                 question.header[*step], question.reasons[*step - 1]);
  for (const Question::Alternative& other : question.alternatives) {
    if (!first_mistake(other.rows))
      return hint + " What you wrote would be right with " + other.words + ".";
  }
  return hint;
}

}  // namespace pagelab
