#include "grading/grade.hpp"

#include <chrono>
#include <filesystem>

#include "cli/work/grade_files.hpp"
#include "cli/work/work.hpp"
#include "grading/class/gradebook.hpp"
#include "grading/gradescope.hpp"
#include "grading/program/audit.hpp"
#include "grading/staff.hpp"
#include "support/process/child.hpp"
#include "views/report.hpp"
#include "views/view.hpp"

namespace pagelab {
namespace {

enum class Work : std::uint8_t { none, sheets, plugins, programs };

/// In a class, the lab says what students hand in.
Work work_to_grade(const CommandLine& line, const Scenario& scenario) {
  if (!line.answers.empty()) return Work::sheets;
  if (!line.plugins.empty()) return Work::plugins;
  if (!line.submissions.empty()) return Work::programs;
  if (line.download.empty()) return Work::none;

  const Setting lab = scenario.settings();
  if (lab["program"].given()) return Work::programs;
  return lab["against"].given() || lab["grade"]["beat"].given() ? Work::plugins : Work::sheets;
}

void check_flags(const CommandLine& line) {
  const int kinds = !line.answers.empty() + !line.plugins.empty() + !line.submissions.empty() +
                    !line.download.empty();
  if (kinds > 1) fail("give only one of --answers, --plugin and --submission, or else --class");
  if (line.audit && (kinds > 0 || !line.handout.empty()))
    fail_at(Place::called("--audit"),
            "it looks at the lab alone; grade and hand out in a run of their own");
  if (kinds == 0 && line.handout.empty() && !line.audit)
    fail("give --submission DIR..., --answers FILE... or --plugin FILE, or a whole --class");
  if (!line.gradescope.empty() &&
      line.answers.size() + line.plugins.size() + line.submissions.size() != 1)
    fail_at(Place::called("--gradescope"), "it holds the results of one student");

  for (const auto& [flag, path] : {std::pair("--points", line.points),
                                   {"--gradebook", line.gradebook},
                                   {"--feedback", line.feedback},
                                   {"--html", line.html}}) {
    if (!path.empty() && kinds == 0)
      fail_at(Place::called(flag),
              "there is nothing to grade; give --submission DIR... or --class PATH");
  }
}

Intake intake_of(const CommandLine& line, Work work, const TemporaryFolder& scratch,
                 Console& host) {
  Intake intake;
  for (const Words& paths :
       {line.answers, line.plugins, line.submissions, split(line.download, "")})
    intake.secrets.insert(intake.secrets.end(), paths.begin(), paths.end());
  for (const std::string& path : intake.secrets) host.note_input(path);
  if (line.gradescope.empty() && line.download.empty() && intake.secrets.size() == 1)
    intake.unreadable = Unreadable::is_error;

  if (!line.download.empty()) {
    intake.handins = handins_in(
        line.download, work == Work::programs ? LoneFiles::are_stray : LoneFiles::are_handins,
        scratch, host);
  } else {
    intake.handins =
        work == Work::programs ? handins_at(intake.secrets) : handins_of_files(intake.secrets);
  }

  for (const std::string& marks : {line.gradebook, line.feedback, line.points, line.html}) {
    if (!marks.empty()) intake.secrets.push_back(marks);
  }
  return intake;
}

/// A stated student picks one of a class, and otherwise names what was handed in.
Handins handins_of(const std::optional<std::string>& student, Handins all,
                   const CommandLine& line) {
  if (!student) return all;
  if (line.download.empty()) {
    for (Handin& handin : all) handin.student = {*student};
    return all;
  }

  Words names;
  for (const Handin& handin : all) names.push_back(handin.student.name);
  std::erase_if(all, [&](const Handin& handin) { return !handin.student.is_called(*student); });
  if (all.empty()) at({line.download}, [&] { fail_unknown("student", *student, names); });
  if (all.size() > 1)
    fail_at({line.download}, "{} may be {} or {}; give an id", quote(*student),
            quote(all[0].student.name), quote(all[1].student.name));

  for (const std::string& report : {line.points, line.html}) {
    if (std::filesystem::is_regular_file(report))
      fail_at({report},
              "one student would take the place of all who are in it; leave it out, or choose "
              "another name");
  }
  return all;
}

Assignment assignment_of(Work work, const Scenario& scenario, const CommandLine& line,
                         const Intake& intake, StaffPolicies& staff, Console& host) {
  std::shared_ptr<const ProgramLab> lab;
  if (work == Work::programs || !line.handout.empty())
    lab = read_program_lab(scenario, staff.request(), host);
  if (!line.handout.empty()) write_handout(*lab, line.handout, host);
  if (lab) warn_if_weak(*lab, host);

  if (work == Work::sheets) return sheet_assignment(scenario, intake, host);
  if (work == Work::plugins) return plugin_assignment(scenario, staff.request(), intake, host);
  return work == Work::programs ? program_assignment(scenario, lab, intake, host) : Assignment();
}

std::string filled_gradebook(const std::vector<Marksheet>& by_student, const Grades& grades,
                             const GradeSettings& grade, const Scenario& scenario,
                             const CommandLine& line, Host& host) {
  std::vector<StudentMark> marks;
  for (std::size_t i = 0; i < by_student.size(); ++i)
    marks.push_back(
        {by_student[i].student, grades.students[i].points, grades.students[i].max_points});

  // It is read again, since someone may have changed it while the class was graded.
  return Gradebook(line.gradebook, scenario.name(), host)
      .with(marks,
            {.scales = !grade.total_points && grade.points.empty(),
             .is_whole_class =
                 marks.size() > 1 || (!line.download.empty() && !scenario.quiz().student)},
            host);
}

Audit audit_of(const Scenario& scenario, Host& host) {
  StaffPolicies staff(host);
  Audit found = audit(*read_program_lab(scenario, staff.request(), host), host);
  staff.finish();
  return found;
}

Answer answer_of(Findings findings, const Scenario& scenario, Console& console) {
  return {.findings = std::move(findings),
          .command = "grade",
          .name = scenario.name(),
          .warnings = console.warnings()};
}

}  // namespace

bool grade(const CommandLine& line, Console& console) {
  const auto started = std::chrono::steady_clock::now();
  check_flags(line);
  const Scenario scenario = scenario_of(line, console);
  const Work work = work_to_grade(line, scenario);
  if (work >= Work::plugins)
    require_processes(work == Work::plugins ? "a plug-in" : "a submission");

  Outputs outputs(line, console.guard());
  if (line.audit) {
    const Audit found = audit_of(scenario, console);
    print(answer_of(found, scenario, console), line, outputs, console);
    return found.missed.empty();
  }

  const TemporaryFolder scratch;
  Intake intake = intake_of(line, work, scratch, console);
  if (!line.gradebook.empty()) {
    const Gradebook gradebook(line.gradebook, scenario.name(), console);
    for (Handin& handin : intake.handins)
      std::ranges::copy(gradebook.aliases_of(handin.student),
                        std::back_inserter(handin.student.aliases));
  }
  const Handins handins = handins_of(scenario.quiz().student, intake.handins, line);
  if (!line.feedback.empty()) make_folder(line.feedback);

  std::optional<StaffPolicies> staff(std::in_place, console);
  const Assignment assignment = assignment_of(work, scenario, line, intake, *staff, console);
  std::optional<Budget> budget;
  if (!line.gradescope.empty())
    budget = gradescope_budget(
        assignment.grade,
        std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count());
  const std::vector<Marksheet> by_student = mark_all(assignment, handins, console, budget);
  Grades grades = grades_of(by_student, assignment, console);
  staff->finish();
  staff.reset();  // It has kept standard output clean.
  if (work == Work::none) return true;

  outputs.write(line.gradescope,
                text_of(gradescope_json(grades, assignment.grade.show_hidden)) + "\n");
  outputs.write(line.points, points_csv(grades));
  if (!line.gradebook.empty())
    outputs.write(line.gradebook,
                  filled_gradebook(by_student, grades, assignment.grade, scenario, line, console));
  if (!line.feedback.empty()) write_feedback(grades, line.feedback, console);

  grades.is_brief = true;
  if (!line.html.empty())
    outputs.write(line.html, html_report(answer_of(grades, scenario, console)));
  grades.is_brief = !line.download.empty() && handins.size() > 1;
  print(answer_of(grades, scenario, console), line, outputs, console);
  return std::ranges::all_of(grades.results, &GradeRecord::passed);
}

}  // namespace pagelab
