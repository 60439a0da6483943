#include "grading/program/lab.hpp"

#include "grading/program/audit.hpp"
#include "grading/program/follow.hpp"
#include "grading/program/invocation.hpp"
#include "grading/program/workspace.hpp"
#include "lab/analyses/analyses.hpp"
#include "support/parallel.hpp"

namespace pagelab {
namespace {

/// Without offsets, a program that takes each address for a page would pass.
RunSpec with_offsets(const RunSpec& run) {
  Random random(derive(run.seed, "offsets"));
  std::vector<Reference> events = *run.events;
  for (Reference& event : events)
    event.offset = static_cast<std::uint32_t>(random.below(run.config.mmu.page_size.bytes()));
  RunSpec with_them = run.on(std::move(events));
  with_them.is_start = run.is_start;
  return with_them;
}

std::size_t longest_probe(const RunSpec& run, const Program& program) {
  if (contains(program.command().names(), "refs")) return 0;  // A command is limited.

  // Lines for steps take long to check, and a run of all policies may have a slow OPT.
  const bool is_costly = !program.step_lines().empty() || program.runs_once();
  return is_costly ? std::min(4000U, most_step_cells / run.frames) : 100'000;
}

}  // namespace

PlannedCheck for_program(PlannedCheck check, const Program& program) {
  if (const RunSpec& run = check.task->run();
      run.is_generated && !run.legend->addresses && program.is_given_addresses(*run.legend))
    check.task = std::make_shared<const Task>(with_offsets(run));
  if (program.shows({"read_faults", "write_faults"})) {
    RunSpec run = check.task->run();
    run.tells_kinds_of_fault = true;
    check.task = std::make_shared<const Task>(run);
  }
  check.probes = probes_for(check.task->run(), longest_probe(check.task->run(), program));
  return check;
}

std::shared_ptr<const ProgramLab> read_program_lab(const Scenario& scenario, const Request& request,
                                                   Host& host) {
  const Sweep sweep = scenario.read(
      "grade",
      input_keys + memory_keys +
          "mmu kernel opt_frames count_fills flush_at_end warmup against program sweep "
          "quiz.student "
          "grade.points grade.credit grade.total_time grade.show_hidden "
          "grade.hidden grade.time_limit grade.memory_limit grade.user grade.allow grade.confine",
      request, host);
  const Experiment& experiment = sweep.front();
  if (!experiment.program)
    fail_for_want_of({"program.run"}, "the scenario does not say how to run a program");
  require_files(experiment.program->provide);
  for (const ScriptLine& file : experiment.program->provide) host.note_input(file.text);

  if (const Credit credit = experiment.grade.credit;
      credit == Credit::cells || credit == Credit::prefix)
    host.notice(scenario.settings()["grade"]["credit"].place(),
                "this is for answer sheets; a program's credit is whole or lines");

  std::vector<PolicyChoice> policies = experiment.policies;
  if (const auto& [against, place] = experiment.against; against) {
    if (!policies.empty())
      fail_at(place, "a program is held against 'policies'; list this one there");
    policies = {*against};
  }
  if (policies.empty()) fail_for_want_of({"policies"}, "there is no policy to grade");

  Plan plan = plan_checks(sweep, policies, Graded::program, host);
  const Program program(*experiment.program, policies, plan.front().task->run());
  for (PlannedCheck& check : plan) check = for_program(check, program);
  const auto lab = std::make_shared<const ProgramLab>(ProgramLab{experiment, plan, program});

  parallel_for(plan.size(), host.threads(), [&](std::size_t i) {
    at(experiment.program->place, [&] {
      require_followable(*plan[i].task, lab->program);
      if (!invocation_for(*plan[i].task, lab->program, host))
        fail("a trace's limit falls inside a record; choose another");
      require_passable(plan[i], lab->program, host);
    });
  });
  return lab;
}

}  // namespace pagelab
