#include "grading/marking.hpp"

#include <algorithm>

#include "quiz/cells.hpp"
#include "quiz/open_ties.hpp"

namespace pagelab {
namespace {

/// The cells of one step, from 1.
Words column(const Rows& rows, std::size_t step, const Question& question) {
  Words cells;
  for (std::size_t row = 0; row < question.rows_by_step(); ++row) cells.push_back(rows[row][step]);
  return cells;
}

bool is_blank(const Words& cells) { return std::ranges::all_of(cells, &std::string::empty); }

bool is_blank(const Rows& rows) {
  return std::ranges::all_of(
      rows, [](const Words& row) { return is_blank(Words(row.begin() + 1, row.end())); });
}

/// Textbooks leave the column of a hit blank.
Rows with_hits_filled(Rows rows, const Question& question) {
  for (std::size_t step = 1; step <= question.steps(); ++step) {
    if (!is_blank(column(rows, step, question))) continue;
    for (std::size_t frame = 0; frame < question.start.size(); ++frame)
      rows[frame][step] = step == 1 ? question.start[frame] : rows[frame][step - 1];
  }
  return rows;
}

Rows plain_rows(Rows rows) {
  for (Words& row : rows) std::ranges::transform(row, row.begin(), plain_cell);
  return rows;
}

bool only_frames_differ(const Rows& given, const Rows& right, const Question& question) {
  for (std::size_t step = 1; step <= question.steps(); ++step) {
    if (!std::ranges::is_permutation(column(given, step, question), column(right, step, question)))
      return false;
  }
  return question.is_grid() && given.back() == right.back();
}

Finding first_difference(const Rows& given, const Question& question, bool same_pages) {
  for (std::size_t step = 1; step <= question.steps(); ++step) {
    const Words right = column(question.answer, step, question);
    Words theirs = column(given, step, question);
    if (std::ranges::equal(theirs, right, {}, plain_cell, plain_cell)) continue;

    std::ranges::replace(theirs, "", "-");
    return WrongColumn{step, question.heading(step), right, theirs, same_pages};
  }

  const std::string& count = given.back()[1];
  return WrongCount{question.answer.back()[1], count.empty() ? "" : plain_cell(count)};
}

/// The last step for which something is written. A count of faults shows that all were done.
std::size_t steps_done(const Rows& answer, const Question& question) {
  std::size_t step = question.steps();
  if (question.is_grid() && !answer.back()[1].empty()) return step;

  while (step > 0 && is_blank(column(answer, step, question))) --step;
  return step;
}

std::size_t equal_cells(const Words& a, const Words& b) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < a.size(); ++i) count += a[i] == b[i] ? 1 : 0;
  return count;
}

double share(std::size_t part, std::size_t whole) {
  return static_cast<double>(part) / static_cast<double>(whole);
}

/// Only in a grid does a column depend on the one before. Its count of faults is one more step.
double credit_for_prefix(const Rows& given, const Rows& right, std::size_t done,
                         const Question& question) {
  std::size_t earned = 0;
  for (std::size_t step = 1; step <= done; ++step) {
    const bool is_right = column(given, step, question) == column(right, step, question);
    if (!is_right && question.is_grid()) break;
    if (is_right) ++earned;
  }
  return share(earned, question.steps() + (question.is_grid() ? 1 : 0));
}

/// A cell also counts if it follows from the student's own earlier slip.
double credit_for_cells(const Rows& given, const Rows& right, std::size_t done,
                        const Question& question) {
  const Rows own = question.follow_on ? question.follow_on(given) : right;
  std::size_t earned = 0;
  for (std::size_t step = 1; step <= done; ++step) {
    const Words cells = column(given, step, question);
    if (question.is_grid() && !contains(cells, plain_cell(question.pages[step - 1]))) continue;
    earned += std::max(equal_cells(cells, column(right, step, question)),
                       equal_cells(cells, column(own, step, question)));
  }

  const std::size_t cells = question.steps() * question.rows_by_step();
  if (!question.is_grid()) return share(earned, cells);
  const bool count_is_right = given.back() == right.back() || given.back() == own.back();
  return share(earned + (count_is_right ? 1 : 0), cells + 1);
}

std::optional<std::size_t> first_filled_mistake(const Rows& answer, const Rows& right,
                                                const Question& question) {
  for (std::size_t step = 1; step <= question.steps(); ++step) {
    for (std::size_t row = 0; row < question.rows_by_step(); ++row) {
      const std::string& cell = answer[row][step];
      if (!cell.empty() && plain_cell(cell) != plain_cell(right[row][step])) return step;
    }
  }
  return std::nullopt;
}

}  // namespace

Verdict mark_answer(const Rows& answer, const Question& asked) {
  const Question question = with_ties_of(with_hits_filled(answer, asked), asked);
  const Rows filled = with_hits_filled(answer, question);
  const Rows given = plain_rows(filled);
  const Rows right = plain_rows(question.answer);
  if (given == right) return {Passed{}};
  if (is_blank(answer)) return {NotAnswered{}};

  for (const Question::Alternative& other : question.alternatives) {
    if (plain_rows(other.rows) == given)
      return {first_difference(filled, question, false), {other.words}};
  }
  return {first_difference(filled, question, only_frames_differ(given, right, question))};
}

std::vector<std::vector<bool>> right_cells(const Rows& answer, const Question& asked) {
  const Question question = with_ties_of(with_hits_filled(answer, asked), asked);
  const Rows given = plain_rows(with_hits_filled(answer, question));
  const Rows right = plain_rows(question.answer);

  std::vector<std::vector<bool>> cells(right.size());
  for (std::size_t row = 0; row < right.size(); ++row) {
    for (std::size_t i = 1; i < right[row].size(); ++i)
      cells[row].push_back(given[row][i] == right[row][i]);
  }
  return cells;
}

double score_answer(const Rows& answer, const Question& asked, Credit credit) {
  const Question question = with_ties_of(with_hits_filled(answer, asked), asked);
  const Rows given = plain_rows(with_hits_filled(answer, question));
  const Rows right = plain_rows(question.answer);
  if (given == right) return 1;
  if (credit == Credit::whole || is_blank(answer)) return 0;

  const std::size_t done = steps_done(answer, question);
  return credit == Credit::prefix ? credit_for_prefix(given, right, done, question)
                                  : credit_for_cells(given, right, done, question);
}

std::string hint_for(const Rows& answer, const Question& asked) {
  const Question question = with_ties_of(with_hits_filled(answer, asked), asked);
  const std::optional<std::size_t> step = first_filled_mistake(answer, question.answer, question);
  if (!step) return "";

  std::string hint = fmt::format("Column {} ({}): {}.", *step, question.heading(*step),
                                 question.reasons[*step - 1]);
  for (const Question::Alternative& other : question.alternatives) {
    if (!first_filled_mistake(answer, other.rows, question))
      return hint + " What you wrote would be right with " + other.words + ".";
  }
  return hint;
}

}  // namespace pagelab
