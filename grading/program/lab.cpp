#include "grading/program/lab.hpp"

#include "grading/program/follow.hpp"
#include "grading/program/invocation.hpp"
#include "grading/program/judge.hpp"
#include "grading/program/workspace.hpp"
#include "lab/analyses/analyses.hpp"
#include "support/parallel.hpp"

namespace pagelab {

std::shared_ptr<const ProgramLab> read_program_lab(const Scenario& scenario, const Request& request,
                                                   Host& host) {
  const Experiment experiment = scenario.read(
      "grade",
      input_keys + memory_keys +
          "mmu kernel opt_frames count_fills warmup against program quiz.student grade.points "
          "grade.hidden grade.time_limit grade.memory_limit grade.user grade.allow grade.confine",
      request, host);
  if (!experiment.program)
    fail_for_want_of({"program.run"}, "the scenario does not say how to run a program");
  require_files(experiment.program->provide);
  for (const ScriptLine& file : experiment.program->provide) host.note_input(file.text);

  std::vector<PolicyChoice> policies = experiment.policies;
  if (const auto& [against, place] = experiment.against; against) {
    if (!policies.empty())
      fail_at(place, "a program is held against 'policies'; list this one there");
    policies = {*against};
  }
  if (policies.empty()) fail_for_want_of({"policies"}, "there is no policy to grade");

  const Plan plan = plan_checks(experiment, policies, Graded::program, host);
  const auto lab = std::make_shared<const ProgramLab>(ProgramLab{
      experiment, plan, Program(*experiment.program, policies, plan.front().task->run())});

  parallel_for(plan.size(), host.threads(), [&](std::size_t i) {
    require_followable(plan[i].task->run(), lab->program);
    invocation_for(*plan[i].task, lab->program, host);
    key_for(*plan[i].task, lab->program);
  });
  return lab;
}

}  // namespace pagelab
