#include <filesystem>

#include "grading/confinement.hpp"
#include "grading/grade.hpp"
#include "grading/program/submission.hpp"

namespace pagelab {
namespace {

std::string folder_name(const std::string& path) {
  const std::filesystem::path whole = std::filesystem::absolute(path).lexically_normal();
  return (whole.has_filename() ? whole : whole.parent_path()).filename().string();
}

/// The folder's name, or its whole path if another submission has that name too.
std::string student_in(const std::string& path, const Words& all) {
  const std::string name = folder_name(path);
  return std::ranges::count(all, name, folder_name) > 1 ? path : name;
}

/// The course's files go over the student's. As with rsync, a folder with a / at its end stands for
/// what it holds.
void fill(const Workspace& workspace, const std::filesystem::path& submission,
          const ProgramSettings& program) {
  if (!std::filesystem::exists(submission)) fail_at({submission}, "there is no such folder");

  // An old program beside its source could otherwise be graded in place of that.
  const Compiled compiled = program.build.text.empty() ? Compiled::kept : Compiled::left_out;
  workspace.add(submission, std::filesystem::is_directory(submission) ? "" : submission.filename(),
                compiled);
  for (const ScriptLine& file : program.provide)
    workspace.add(file.text, std::filesystem::path(file.text).filename());
}

std::vector<Check> checks_of(const std::string& path, const ProgramLab& lab,
                             const Confinement& confinement, Host& host) {
  const GradeSettings& grade = lab.experiment.grade;
  const Workspace workspace(confinement);
  fill(workspace, path, lab.program.settings());
  ProgramSubmission submission(lab.program, workspace, {grade.seconds, grade.bytes}, host);

  if (const auto failure = submission.build()) return fail_all(lab.plan, *failure);
  workspace.keep();
  return examine(submission, lab.plan, grade.seconds);
}

}  // namespace

Assignment program_assignment(const Scenario& scenario,
                              const std::shared_ptr<const ProgramLab>& lab, const Words& paths,
                              Unreadable unreadable, Host& host) {
  const Confinement confinement =
      confinement_for(lab->experiment.grade, secrets_of(scenario, paths), host);

  const auto mark = [=, &host](const std::string& path) {
    const std::string student = lab->experiment.quiz.student.value_or(student_in(path, paths));
    try {
      return Marksheet{student, checks_of(path, *lab, confinement, host)};
    } catch (const InputError& error) {
      if (unreadable == Unreadable::is_error) throw;
      return Marksheet{student, fail_all(lab->plan, Unusable{error.diagnostic()})};
    }
  };
  return {"program", mark};
}

}  // namespace pagelab
