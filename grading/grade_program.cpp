#include <filesystem>
#include <set>

#include "grading/class/unwrap.hpp"
#include "grading/confinement.hpp"
#include "grading/grade.hpp"
#include "grading/program/submission.hpp"

namespace pagelab {
namespace {

/// The course's files go over the student's. As with rsync, a folder with a / at its end stands for
/// what it holds.
void fill(const Workspace& workspace, const Handin& handin, const ProgramSettings& program,
          const Expected& expected) {
  // An old program beside its source could otherwise be graded in place of that.
  const Compiled compiled = program.build.text.empty() ? Compiled::kept : Compiled::left_out;
  unwrap(handin, workspace.folder(), expected, compiled);
  for (const ScriptLine& file : program.provide)
    workspace.add(file.text, std::filesystem::path(file.text).filename());
}

std::string listing_of(const Workspace& workspace) {
  std::set<std::string> names;
  std::error_code unreadable;
  for (const auto& entry : std::filesystem::directory_iterator(workspace.folder(), unreadable))
    names.insert(entry.path().filename());
  return fmt::format("Its folder holds: {}\n",
                     names.empty() ? "nothing" : join({names.begin(), names.end()}, ", "));
}

std::vector<Check> checks_of(const Workspace& workspace, const ProgramLab& lab, Budget& budget,
                             Host& host) {
  const GradeSettings& grade = lab.experiment.grade;
  ProgramSubmission submission(lab.program, workspace, {grade.seconds, grade.bytes}, host);
  if (auto failure = submission.build()) {
    if (failure->log.find("No such file") != std::string::npos)
      failure->log = listing_of(workspace) + failure->log;
    return fail_all(lab.plan, *failure);
  }

  workspace.keep();
  return examine(submission, lab.plan, grade, budget);
}

}  // namespace

Assignment program_assignment(const Scenario& scenario,
                              const std::shared_ptr<const ProgramLab>& lab, const Intake& intake,
                              Host& host) {
  const Confinement confinement =
      confinement_for(lab->experiment.grade, secrets_of(scenario, intake.secrets), host);
  const Expected expected(lab->program.settings());

  const auto mark = [=, unreadable = intake.unreadable, &host](const Handin& handin,
                                                               Budget& budget) {
    try {
      const Workspace workspace(confinement, budget);
      fill(workspace, handin, lab->program.settings(), expected);
      return Marksheet{handin.student, checks_of(workspace, *lab, budget, host)};
    } catch (const InputError& error) {
      if (unreadable == Unreadable::is_error) throw;
      return Marksheet{handin.student, fail_all(lab->plan, Unusable{error.diagnostic()})};
    }
  };
  return {"program", mark, lab->experiment.grade};
}

}  // namespace pagelab
