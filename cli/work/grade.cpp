#include "grading/grade.hpp"

#include <filesystem>

#include "cli/work/work.hpp"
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

  if (paths.empty() && line.handout.empty())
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

  std::error_code error;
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

}  // namespace

bool grade(const CommandLine& line, Console& console) {
  const Words paths = paths_to_grade(line);
  const Scenario scenario = scenario_of(line, console);
  Outputs outputs(line, console.guard());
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
