// Grades a class. An assignment knows its checks, and how one kind of submission is put to them.
#pragma once

#include "grading/budget.hpp"
#include "grading/class/handins.hpp"
#include "grading/program/lab.hpp"
#include "grading/verdict.hpp"
#include "lab/answer.hpp"
#include "plugin/plugin.hpp"

namespace pagelab {

/// What becomes of a submission that cannot be read. An autograder has to give the student the
/// reason, and one bad file must not stop a class.
enum class Unreadable : std::uint8_t { is_error, fails };

/// One student's checks.
struct Marksheet {
  Student student;
  std::vector<Check> checks;
  std::string scratch = {};  // A temporary folder that messages should not name.
};

struct Assignment {
  std::string subject;  // What its messages call a submission.
  /// Any thread may call it.
  std::function<Marksheet(const Handin& handin, Budget& budget)> mark;

  GradeSettings grade = {};
};

/// What is to be graded.
struct Intake {
  Handins handins;
  Unreadable unreadable = Unreadable::fails;
  Words secrets = {};  // Beside the lab's own files: the submissions, and what has marks.
};

/// One check for each question of the quiz that the scenario makes for a sheet's student.
Assignment sheet_assignment(const Scenario& scenario, const Intake& intake, Host& host);

/// One check for each workload and number of frames.
Assignment plugin_assignment(const Scenario& scenario, const Request& request, const Intake& intake,
                             Host& host);

/// The same checks for a plug-in that runs in this process, as it does in a page.
std::vector<Check> check_loaded(Plugin& plugin, const Scenario& scenario, Host& host);

/// One check for each run of the scenario.
Assignment program_assignment(const Scenario& scenario,
                              const std::shared_ptr<const ProgramLab>& lab, const Intake& intake,
                              Host& host);

/// Side by side. Each has the lab's total time, unless all have one `shared` budget.
std::vector<Marksheet> mark_all(const Assignment& assignment, const Handins& handins, Host& host,
                                const std::optional<Budget>& shared = {});

Grades grades_of(const std::vector<Marksheet>& by_student, const Assignment& assignment,
                 const Host& host);

}  // namespace pagelab
