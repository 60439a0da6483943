#include "grading/grade.hpp"

#include <atomic>

#include "grading/wording.hpp"
#include "support/parallel.hpp"

namespace pagelab {
namespace {

bool stops_all(const Check& check) {
  return check.verdict.is<Unusable, BuildFailed, AnothersSheet>();
}

GradeRecord record_of(const Marksheet& marks, const Check& check, const std::string& subject,
                      const Host& host) {
  GradeRecord record{.student = marks.student.name,
                     .check = check.name,
                     .passed = check.verdict.passed(),
                     .score = check.score,
                     .passages = in_words(check.verdict, subject, host),
                     .max_points = check.points,
                     .stops_all = stops_all(check)};
  if (check.hidden) record.hidden = true;
  for (Passage& passage : record.passages) {
    if (!marks.scratch.empty()) replace_all(passage.text, marks.scratch, "");
  }
  record.message = joined(record.passages);

  if (const auto& small = check.verdict.short_input)
    record.short_input = {small->references,
                          small->command.empty() ? std::nullopt : std::optional(small->command)};
  return record;
}

template <class... Kinds>
bool all_are(const std::vector<Check>& checks) {
  return std::ranges::all_of(checks,
                             [](const Check& check) { return check.verdict.is<Kinds...>(); });
}

std::string status_of(const std::vector<Check>& checks) {
  if (std::ranges::all_of(checks, &Verdict::passed, &Check::verdict)) return "all right";
  if (std::ranges::any_of(checks, [](const Check& check) { return check.score > 0; }))
    return "partly right";
  if (all_are<BuildFailed>(checks)) return "did not build";
  if (all_are<Unusable>(checks)) return "cannot be used";
  if (all_are<AnothersSheet>(checks)) return "another student's";
  if (all_are<NotAnswered>(checks)) return "not answered";
  if (all_are<OutOfTime, OutOfBudget, EndlessOutput>(checks)) return "did not finish";
  if (all_are<Crashed, Refused, OutOfMemory, MisusedMemory>(checks)) return "crashed";
  return "all wrong";
}

StudentRecord total_of(const Marksheet& marks) {
  StudentRecord total{.student = marks.student.name,
                      .status = status_of(marks.checks),
                      .checks = marks.checks.size()};
  if (!marks.student.id.empty()) total.id = marks.student.id;
  if (marks.student.is_late) total.late = true;

  for (const Check& check : marks.checks) {
    total.points += check.score * check.points;
    total.max_points += check.points;
    if (check.topic.empty()) continue;

    auto& topics = total.points_by_topic;
    const auto found =
        std::ranges::find(topics, check.topic, [](const auto& each) { return each.first; });
    (found != topics.end() ? *found : topics.emplace_back(check.topic, 0)).second +=
        check.score * check.points;
  }
  return total;
}

/// Submissions that never ran say nothing of a check.
std::vector<FailedCheck> failed_checks_in(const std::vector<GradeRecord>& results) {
  std::vector<FailedCheck> all;
  for (const GradeRecord& result : results) {
    if (result.passed || result.stops_all) continue;
    const auto found = std::ranges::find(all, result.check, &FailedCheck::check);
    ++(found != all.end() ? *found : all.emplace_back(FailedCheck{result.check})).students;
  }
  std::ranges::stable_sort(all, std::greater(), &FailedCheck::students);
  return all;
}

/// The commonest first. A student counts once for each.
std::vector<MistakeRecord> mistakes_of(const std::vector<Marksheet>& by_student) {
  std::map<std::pair<std::string, std::string>, Words> made_by;
  for (const Marksheet& marks : by_student) {
    std::set<std::pair<std::string, std::string>> made;
    for (const Check& check : marks.checks) {
      if (check.verdict.passed()) continue;
      made.emplace(stops_all(check) ? "all" : check.topic, mistake_in(check.verdict));
    }
    for (const auto& mistake : made) made_by[mistake].push_back(marks.student.name);
  }

  std::vector<MistakeRecord> mistakes;
  for (const auto& [mistake, students] : made_by)
    mistakes.push_back({mistake.first, mistake.second, students});
  std::ranges::stable_sort(mistakes, std::greater(),
                           [](const MistakeRecord& each) { return each.students.size(); });
  return mistakes;
}

}  // namespace

std::vector<Marksheet> mark_all(const Assignment& assignment, const Handins& handins, Host& host,
                                const std::optional<Budget>& shared) {
  std::vector<Marksheet> by_student(handins.size());
  std::atomic<std::size_t> done = 0;
  parallel_for(handins.size(), host.threads(), [&](std::size_t i) {
    Budget budget = shared.value_or(Budget(assignment.grade.total_seconds.value_or(HUGE_VAL)));
    by_student[i] = assignment.mark(handins[i], budget);
    host.progress(static_cast<double>(++done) / static_cast<double>(handins.size()));
  });
  return by_student;
}

Grades grades_of(const std::vector<Marksheet>& by_student, const Assignment& assignment,
                 const Host& host) {
  Grades grades;
  for (const Marksheet& marks : by_student) {
    for (const Check& check : marks.checks)
      grades.results.push_back(record_of(marks, check, assignment.subject, host));
    grades.students.push_back(total_of(marks));
  }
  grades.mistakes = mistakes_of(by_student);
  grades.failed_checks = failed_checks_in(grades.results);
  return grades;
}

}  // namespace pagelab
