#include "grading/grade.hpp"

#include <algorithm>

#include "grading/class/unwrap.hpp"
#include "grading/marking.hpp"
#include "grading/sheet.hpp"
#include "quiz/blank_sheet.hpp"
#include "quiz/cells.hpp"

namespace pagelab {

namespace {

[[noreturn]] void fail_as_anothers(const Place& place) {
  fail_at(
      place,
      "the sheet is for another quiz; grade it with the settings, seed and student that made it");
}

/// The count in a row that may also mark each fault, as in "F,F,,F,3". It is empty if there is
/// none.
Words count_at_end(const Words& cells, const Question& question) {
  const auto is_number = [](const std::string& cell) {
    return made_of(plain_cell(cell), "0123456789");
  };
  if (cells.empty() || !is_number(cells.back())) return {};

  const bool follows_the_steps = cells.size() == question.steps() + 1;
  if (follows_the_steps || std::ranges::count_if(cells, is_number) == 1) return {cells.back()};
  return {};
}

/// A grid copied from the key also numbers its steps and marks its faults. Neither is asked for,
/// but the count of faults may stand after the marks.
Sheet::Answer only_what_is_asked(Sheet::Answer answer, const Question& question) {
  if (!question.is_grid()) return answer;
  answer.erase("step");
  const auto marks = answer.extract("fault");

  Sheet::Row& faults = answer["faults"];
  if (faults.cells.empty() && marks) {
    faults.cells = count_at_end(marks.mapped().cells, question);
  } else if (const Words count = count_at_end(faults.cells, question); !count.empty()) {
    faults.cells = count;
  }
  return answer;
}

/// The student's rows, in the shape of the right answer.
Rows rows_of(const Sheet::Answer& answer, const Question& question) {
  Words labels{question.header.front()};
  for (const Words& row : question.answer) labels.push_back(row.front());
  for (const auto& entry : answer)
    at(entry.second.place, [&] { choose("row", entry.first, labels); });
  const auto header = answer.find(labels.front());
  if (header != answer.end() &&
      !std::ranges::equal(header->second.cells, std::span(question.header).subspan(1), {},
                          plain_cell, plain_cell)) {
    fail_as_anothers(header->second.place);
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
  return rows;
}

/// A sheet held against the quiz of one id.
struct MarkedSheet {
  std::string variant;
  std::vector<Check> checks = {};
  double right_columns = 0;  // Each question adds its share.
};

MarkedSheet mark(const Sheet& sheet, const Experiment& experiment, const std::string& variant,
                 const std::vector<Question>& questions) {
  if (sheet.quiz_id && lower(sheet.quiz_id->cells.front()) != quiz_id(questions))
    fail_as_anothers(sheet.quiz_id->place);
  if (sheet.questions.begin()->first == 0 || sheet.questions.rbegin()->first > questions.size())
    fail("the quiz has questions 1 to {}, but the sheet has others", questions.size());

  MarkedSheet marked{variant};
  for (std::size_t number = 1; const Question& question : questions) {
    const auto found = sheet.questions.find(number);
    const Sheet::Answer answer = found != sheet.questions.end() ? found->second : Sheet::Answer();
    const Rows given = rows_of(only_what_is_asked(answer, question), question);

    marked.checks.push_back({fmt::format("question {}", number++), mark_answer(given, question),
                             score_answer(given, question, experiment.grade.credit)});
    marked.right_columns += score_answer(given, question, Credit::prefix);
  }
  return marked;
}

/// The ids that the sheet may have been made for, the likeliest first. An id may hold an odd
/// space, or an editor may have put one there. A spreadsheet drops the zeros of 007.
Words possible_variants(const Sheet& sheet) {
  constexpr std::size_t most_digits = 10;
  Words variants{sheet.variant};
  if (sheet.exact_variant != sheet.variant) variants.push_back(sheet.exact_variant);

  for (std::string id = sheet.variant; made_of(id, "0123456789") && id.size() < most_digits;)
    variants.push_back(id.insert(0, "0"));
  return variants;
}

/// Only a table is missing from its sheet. Any other question's header shows whose it is.
bool may_be_anothers(const Sheet& sheet, const Experiment& experiment, const MarkedSheet& marked) {
  return !sheet.quiz_id && experiment.quiz.kind == QuizSettings::Kind::table &&
         marked.right_columns == 0;
}

/// Marks it against the quiz that it fits best. `questions` are those of the first variant.
MarkedSheet mark_best(const Sheet& sheet, const Experiment& experiment, const Words& variants,
                      const std::vector<Question>& questions) {
  std::optional<MarkedSheet> best;
  std::exception_ptr first_error;
  for (const std::string& variant : variants) {
    try {
      const bool is_first = variant == variants.front();
      const MarkedSheet marked =
          mark(sheet, experiment, variant, is_first ? questions : make_quiz(experiment, variant));
      if (!best || marked.right_columns > best->right_columns) best = marked;
    } catch (const InputError&) {
      if (!first_error) first_error = std::current_exception();
    }

    const bool has_header = sheet.questions.begin()->second.contains(questions[0].header[0]);
    if (best && (sheet.quiz_id || has_header) && !may_be_anothers(sheet, experiment, *best)) break;
  }

  if (!best) std::rethrow_exception(first_error);
  return *best;
}

std::string student_of(const Sheet& sheet, const std::string& variant) {
  if (!sheet.variant.empty() && !sheet.student.empty() &&
      lower(sheet.student) != lower(sheet.variant) && sheet.student != variant)
    return sheet.student + " (quiz made for " + sheet.variant + ")";

  const bool lost_zeros = variant.starts_with('0') && variant.size() > sheet.variant.size();
  if (lost_zeros) return variant;
  return sheet.student.empty() ? sheet.variant : sheet.student;
}

bool has_answers(const MarkedSheet& marked) {
  return std::ranges::any_of(marked.checks,
                             [](const Check& check) { return !check.verdict.is<NotAnswered>(); });
}

/// A part of a name will do, unless it is all that a classmate is called.
bool is_made_for(const Student& student, const Words& variants, const Handins& all) {
  const auto is_theirs = [&](const std::string& variant) {
    const auto has_it = [&](const Handin& other) { return other.student.is_called(variant); };
    return variant.empty() || student.is_called(variant) ||
           (student.may_be_called(variant) && std::ranges::none_of(all, has_it));
  };
  return std::ranges::any_of(variants, is_theirs);
}

Marksheet grade_sheet(const Experiment& experiment, const Handin& handin, const Intake& intake,
                      Host& host) {
  std::optional<LoneFile> file;
  const auto failed = [&](const Finding& finding) {
    return Marksheet{handin.student,
                     {{.name = "the answer sheet", .verdict = {finding}, .topic = ""}},
                     file ? file->scratch() : ""};
  };

  Sheet sheet;
  try {
    sheet = read_sheet(
        host.open(file.emplace(handin, Words{".csv", ".tsv", ".txt", ".md"}, "question").path()));
    if (sheet.questions.empty())
      fail_at({file->path()}, "no line says 'question 1'; start from the quiz's blank sheet");
  } catch (const Error& error) {
    if (intake.unreadable == Unreadable::is_error ||
        (!file && dynamic_cast<const IoError*>(&error) != nullptr))
      throw;
    return failed(Unusable{error.diagnostic()});
  }

  // In a class it is known who handed the sheet in. Otherwise the sheet says whose it is.
  const bool is_in_class = !handin.parts.empty();
  const std::optional<std::string> stated = is_in_class ? std::nullopt : experiment.quiz.student;
  const Words variants = stated ? Words{*stated} : possible_variants(sheet);
  if (is_in_class && !is_made_for(handin.student, variants, intake.handins))
    return failed(AnothersSheet{sheet.variant});

  const std::vector<Question> questions = make_quiz(experiment, variants.front());
  MarkedSheet marked;
  try {
    marked = at({file->path()}, [&] { return mark_best(sheet, experiment, variants, questions); });
  } catch (const InputError& error) {
    if (intake.unreadable == Unreadable::is_error) throw;
    return failed(Unusable{error.diagnostic()});
  }

  if (may_be_anothers(sheet, experiment, marked) && has_answers(marked)) {
    host.warn({.place = {handin.path},
               .message = "the sheet has no quiz id and no right column, so it may be for another "
                          "quiz; check the settings, seed and student"});
  }

  const std::string named = stated.value_or(student_of(sheet, marked.variant));
  return {is_in_class || named.empty() ? handin.student : Student{named}, marked.checks};
}

}  // namespace

Assignment sheet_assignment(const Scenario& scenario, const Intake& intake, Host& host) {
  const Experiment experiment = read_quiz_experiment(scenario, "grade", host);
  const GradeSettings& grade = experiment.grade;
  if (!grade.points.empty())
    host.notice(grade.points.front().place, "answer sheets take only one total");

  const auto mark = [=, &host](const Handin& handin, Budget&) {
    Marksheet marks = grade_sheet(experiment, handin, intake, host);
    for (Check& check : marks.checks) {
      if (grade.total_points)
        check.points = *grade.total_points / static_cast<double>(marks.checks.size());
    }
    return marks;
  };
  return {"answer", mark, grade};
}

}  // namespace pagelab
