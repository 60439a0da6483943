#include "teaching/grade.hpp"

#include <algorithm>

#include "teaching/quiz.hpp"
#include "teaching/sheet.hpp"

namespace pagelab {

namespace {

/// One spelling for each answer: 0x1F and 31 are the same, and so are all ways to leave a frame
/// empty.
std::string normal(const std::string& cell) {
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

bool is_frame(const Words& row) { return row.front().starts_with("frame "); }

/// The student's rows, in the shape of the right answer.
Rows rows_of(const Sheet::Answer& answer, const Question& question) {
  Words labels{question.header.front()};
  for (const Words& row : question.answer) labels.push_back(row.front());
  for (const auto& entry : answer)
    at(entry.second.place, [&] { choose("row", entry.first, labels); });
  const auto header = answer.find(labels.front());
  if (header != answer.end() &&
      !std::ranges::equal(header->second.cells, std::span(question.header).subspan(1), {}, normal,
                          normal)) {
    fail_at(header->second.place,
            "the sheet is for another quiz; grade it with the scenario, flags, seed and student "
            "that made it");
  }
  Rows rows;
  for (const Words& right : question.answer) {
    Words& row = rows.emplace_back(1, right.front());
    if (const auto given = answer.find(right.front()); given != answer.end()) {
      if (given->second.cells.size() >= right.size())
        fail_at(given->second.place, "the row has {} cells, but the question has {}",
                given->second.cells.size(), right.size() - 1);
      row.insert(row.end(), given->second.cells.begin(), given->second.cells.end());
    }
    row.resize(right.size());
  }
  // Textbooks leave the column of a hit blank.
  for (std::size_t step = 1; step < question.header.size(); ++step) {
    if (std::ranges::any_of(rows,
                            [&](const Words& row) { return is_frame(row) && !row[step].empty(); }))
      continue;
    for (std::size_t frame = 0; frame < question.start.size(); ++frame)
      rows[frame][step] = step == 1 ? question.start[frame] : rows[frame][step - 1];
  }
  return rows;
}

Rows normal_rows(Rows rows) {
  for (Words& row : rows) std::ranges::transform(row, row.begin(), normal);
  return rows;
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
    if (std::ranges::equal(theirs, right, {}, normal, normal)) continue;
    return fmt::format("Step {} ({} {}) should give {}, not {}.", step, question.header.front(),
                       question.header[step], join(right, " "), join(theirs, " "));
  }
  return fmt::format("The frames are right, but there are {} faults, not {}.",
                     question.answer.back()[1], normal(given.back()[1]));
}

std::string diagnosis(const Rows& given, const Question& question) {
  for (const Question::Alternative& other : question.alternatives) {
    if (normal_rows(other.rows) == given)
      return fmt::format(" The answer would be right with {}.", other.words);
  }
  const Rows right = normal_rows(question.answer);
  bool same_pages = is_frame(right.front()) && given.back() == right.back();
  for (std::size_t step = 1; step < question.header.size(); ++step)
    same_pages &= std::ranges::is_permutation(column(given, step), column(right, step));
  return same_pages
             ? " The pages are right at every step, but here a new page takes its victim's frame."
             : "";
}

std::vector<Check> mark(const Sheet& sheet, const std::vector<Question>& questions,
                        const std::string& student) {
  if (sheet.questions.begin()->first == 0 || sheet.questions.rbegin()->first > questions.size())
    fail("the quiz has questions 1 to {}, but the sheet has others", questions.size());
  std::vector<Check> checks;
  for (const Question& question : questions) {
    const auto answer = sheet.questions.find(checks.size() + 1);
    const Rows given =
        rows_of(answer != sheet.questions.end() ? answer->second : Sheet::Answer(), question);
    const bool passed = normal_rows(given) == normal_rows(question.answer);
    const bool blank = answer == sheet.questions.end() ||
                       std::ranges::all_of(answer->second, [&](const auto& row) {
                         return row.first == question.header.front() || row.second.cells.empty();
                       });
    checks.push_back(
        {student, fmt::format("question {}", checks.size() + 1), passed,
         passed  ? "Right."
         : blank ? "Not answered."
                 : first_difference(given, question) + diagnosis(normal_rows(given), question)});
  }
  return checks;
}

/// An id may hold an odd space, and an editor may also have put one there. So both spellings of
/// the sheet's id are tried, and the quiz that it fits better counts.
std::vector<Check> mark_best(const Sheet& sheet, const std::vector<std::vector<Question>>& quizzes,
                             const std::string& student) {
  std::vector<Check> best;
  for (const std::vector<Question>& questions : quizzes) {
    try {
      const std::vector<Check> checks = mark(sheet, questions, student);
      if (best.empty() || std::ranges::count_if(checks, &Check::passed) >
                              std::ranges::count_if(best, &Check::passed))
        best = checks;
    } catch (const InputError&) {
      if (best.empty() && &questions == &quizzes.back()) throw;
    }
  }
  return best;
}

}  // namespace

std::vector<Check> grade_sheet(const Scenario& scenario, const std::string& file,
                               Unreadable unreadable, Host& host) {
  const Experiment experiment = read_quiz_experiment(scenario, "grade", host);
  const auto failed = [&](const std::exception& error) {
    return std::vector<Check>{{file, "the answer sheet", false, error.what()}};
  };
  Sheet sheet;
  try {
    sheet = read_sheet(host.open(file));
  } catch (const std::runtime_error& error) {
    if (unreadable == Unreadable::is_error) throw;
    return failed(error);
  }

  const std::optional<std::string>& stated = experiment.quiz.student;
  std::string student = sheet.student.empty() ? sheet.variant : sheet.student;
  if (!sheet.variant.empty() && lower(student) != lower(sheet.variant))
    student += " (quiz made for " + sheet.variant + ")";
  student = stated.value_or(student);
  std::vector<std::vector<Question>> quizzes{make_quiz(experiment, stated.value_or(sheet.variant))};
  if (!stated && sheet.exact_variant != sheet.variant)
    quizzes.push_back(make_quiz(experiment, sheet.exact_variant));
  try {
    return at(file, [&] { return mark_best(sheet, quizzes, student.empty() ? file : student); });
  } catch (const InputError& error) {
    if (unreadable == Unreadable::is_error) throw;
    return failed(error);
  }
}

}  // namespace pagelab
