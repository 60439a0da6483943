#include "grading/grade.hpp"

#include <filesystem>

#include "cli/work/work.hpp"
#include "grading/program/audit.hpp"
#include "grading/staff.hpp"
#include "support/process/child.hpp"
#include "views/view.hpp"

namespace pagelab {
namespace {

/// The sheets, the plug-ins or the programs.
Words paths_to_grade(const CommandLine& line) {
  Words paths;
  for (const Words& kind : {line.answers, line.plugins, line.submissions}) {
    if (!kind.empty() && !paths.empty())
      fail("give only one of --answers, --plugin and --submission");
    if (!kind.empty()) paths = kind;
  }

  if (line.audit && (!paths.empty() || !line.handout.empty()))
    fail_at(Place::called("--audit"),
            "it looks at the lab alone; grade and hand out in a run of their own");
  if (paths.empty() && line.handout.empty() && !line.audit)
    fail("give --submission DIR..., --answers FILE... or --plugin FILE");
  if (!line.gradescope.empty() && paths.size() != 1)
    fail_at(Place::called("--gradescope"), "it holds the results of one student");
  if (!line.points.empty() && paths.empty())
    fail_at(Place::called("--points"), "there is nothing to grade; give --submission DIR...");
  if (!line.plugins.empty()) require_processes("a plug-in");
  if (!line.submissions.empty()) require_processes("a submission");
  return paths;
}

void write_handout(const ProgramLab& lab, const std::string& folder, Console& host) {
  const std::vector<HandoutFile> files = handout_of(lab, host);
  for (const HandoutFile& file : files) host.guard().add_output(folder + "/" + file.name);

  // An older handout may show what is hidden by now.
  std::error_code error;
  Words stale;
  for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
    const std::string name = entry.path().filename();
    if (is_sample_name(name) && !contains(names_of(files), name)) stale.push_back(entry.path());
  }
  for (const std::string& path : stale) host.guard().add_output(path);
  for (const std::string& path : stale) std::filesystem::remove(path);

  std::filesystem::create_directories(folder, error);
  if (error) throw IoError(error.message(), folder);

  for (const HandoutFile& file : files) write_file(folder + "/" + file.name, file.text);
  host.notice({folder},
              fmt::format("wrote {} files; {} lists them", files.size(), files.back().name));
}

Grades grades_of(const Scenario& scenario, const CommandLine& line, const Words& paths,
                 Console& host) {
  const bool is_alone = line.gradescope.empty() && paths.size() == 1;
  const Unreadable unreadable = is_alone ? Unreadable::is_error : Unreadable::fails;
  StaffPolicies staff(host);

  std::shared_ptr<const ProgramLab> lab;
  if (!line.submissions.empty() || !line.handout.empty())
    lab = read_program_lab(scenario, staff.request(), host);
  if (!line.handout.empty()) write_handout(*lab, line.handout, host);

  if (lab) warn_if_weak(*lab, host);

  Assignment assignment;
  if (!line.answers.empty()) assignment = sheet_assignment(scenario, unreadable, host);
  if (!line.plugins.empty())
    assignment = plugin_assignment(scenario, staff.request(), paths, unreadable, host);
  if (!line.submissions.empty())
    assignment = program_assignment(scenario, lab, paths, unreadable, host);

  Grades grades = grade_class(assignment, paths, host);
  staff.finish();
  return grades;
}

Audit audit_of(const Scenario& scenario, Host& host) {
  StaffPolicies staff(host);
  Audit found = audit(*read_program_lab(scenario, staff.request(), host), host);
  staff.finish();
  return found;
}

bool print_audit(const Scenario& scenario, const CommandLine& line, Outputs& outputs,
                 Console& console) {
  const Audit found = audit_of(scenario, console);
  print({.findings = found,
         .command = "grade",
         .name = scenario.name(),
         .warnings = console.warnings()},
        line, outputs, console);
  return found.missed.empty();
}

}  // namespace

bool grade(const CommandLine& line, Console& console) {
  const Words paths = paths_to_grade(line);
  const Scenario scenario = scenario_of(line, console);
  Outputs outputs(line, console.guard());
  if (line.audit) return print_audit(scenario, line, outputs, console);

  for (const std::string& path : paths) console.note_input(path);
  const Grades grades = grades_of(scenario, line, paths, console);
  if (paths.empty()) return true;

  outputs.write(line.gradescope, dump(gradescope_json(grades)));
  outputs.write(line.points, points_csv(grades));
  print({.findings = grades,
         .command = "grade",
         .name = scenario.name(),
         .warnings = console.warnings()},
        line, outputs, console);
  return std::ranges::all_of(grades.results, &GradeRecord::passed);
}

}  // namespace pagelab
