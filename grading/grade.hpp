// Grades a class. An assignment knows its checks, and how one kind of submission is put to them.
#pragma once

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
  std::string student;
  std::vector<Check> checks;
};

struct Assignment {
  std::string subject;  // What its messages call a submission.
  /// Any thread may call it.
  std::function<Marksheet(const std::string& path)> mark;
};

/// One check for each question of the quiz that the scenario makes for a sheet's student.
Assignment sheet_assignment(const Scenario& scenario, Unreadable unreadable, Host& host);

/// One check for each workload and number of frames.
Assignment plugin_assignment(const Scenario& scenario, const Request& request, const Words& paths,
                             Unreadable unreadable, Host& host);

/// The same checks for a plug-in that runs in this process, as it does in a page.
std::vector<Check> check_loaded(Plugin& plugin, const Scenario& scenario, Host& host);

/// One check for each run of the scenario. `paths` are all that it will be asked to mark.
Assignment program_assignment(const Scenario& scenario,
                              const std::shared_ptr<const ProgramLab>& lab, const Words& paths,
                              Unreadable unreadable, Host& host);

Grades grade_class(const Assignment& assignment, const Words& paths, Host& host);

Json gradescope_json(const Grades& grades);

}  // namespace pagelab
