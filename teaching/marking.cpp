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
  return fmt::format("The frames are right, but there are {} faults, not {}.",
                     question.answer.back()[1], plain_cell(given.back()[1]));
}

std::string diagnosis(const Rows& given, const Question& question) {
  for (const Question::Alternative& other : question.alternatives) {
    if (plain_rows(other.rows) == given)
      return fmt::format(" The answer would be right with {}.", other.words);
  }
  const Rows right = plain_rows(question.answer);
  bool same_pages = is_frame(right.front()) && given.back() == right.back();
  for (std::size_t step = 1; step < question.header.size(); ++step)
    same_pages &= std::ranges::is_permutation(column(given, step), column(right, step));
  return same_pages
             ? " The pages are right at every step, but here a new page takes its victim's frame."
             : "";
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
  const bool passed = mark_answer(answer, question).passed;
  if (passed || credit == Credit::whole || is_blank(answer)) return passed ? 1 : 0;
  const Rows given = plain_rows(with_hits_filled(answer, question));
  const Rows right = plain_rows(question.answer);
  const std::size_t steps = question.header.size() - 1;
  const std::size_t totals = right.back().front() == "faults" ? 1 : 0;
  if (credit == Credit::prefix) {
    std::size_t done = 0;
    while (done < steps && column(given, done + 1) == column(right, done + 1)) ++done;
    return static_cast<double>(done) / static_cast<double>(steps + totals);
  }

  const Rows own = question.follow_on ? question.follow_on(given) : right;
  const std::size_t height = right.size() - totals;
  std::size_t earned =
      totals == 1 && (given.back() == right.back() || given.back() == own.back()) ? 1 : 0;
  for (std::size_t step = 1; step <= steps; ++step) {
    const auto matches = [&](const Rows& key) {
      std::size_t count = 0;
      for (std::size_t row = 0; row < height; ++row)
        count += given[row][step] == key[row][step] ? 1 : 0;
      return count;
    };
    const std::size_t best = std::max(matches(right), matches(own));
    // A blank column says "a hit", and is right or wrong as a whole.
    const bool blank = std::ranges::all_of(std::span(answer).first(height),
                                           [&](const Words& row) { return row[step].empty(); });
    earned += blank && best < height ? 0 : best;
  }
  return static_cast<double>(earned) / static_cast<double>(steps * height + totals);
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
