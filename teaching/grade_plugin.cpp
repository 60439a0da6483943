#include "lab/sweep.hpp"
#include "teaching/examiner.hpp"
#include "teaching/grade.hpp"

namespace pagelab {
namespace {

PolicyChoice reference_of(const Experiment& experiment) {
  const auto& [reference, place] = experiment.against;
  if (!reference) fail("name the reference policy with --against, or 'against' in the scenario");
  if (reference->info().randomized || reference->needs_future())
    fail_at(place, "a plug-in cannot match {}, which is randomized or sees ahead",
            reference->label());
  return *reference;
}

/// All but its number of frames.
Exercise exercise_on(Input& input, const SweepPoint& point) {
  input.require_string("grading a plug-in");
  if (input.config().has_stated_memory())
    fail_at(input.config().preload_place, "grading a plug-in takes only clean pages, oldest first");
  if (input.record().size() > 5'000'000)
    fail_at(point.workload.place, "grading is limited to 5000000 references for each workload");
  return {all_of(*input.record().open()), input.config().preload, 0,
          trial_seed(point.context.seed, 0)};
}

}  // namespace

std::vector<Check> grade_plugin(const Scenario& scenario, const std::string& file,
                                Unreadable unreadable, Host& host) {
  const Experiment experiment = scenario.read(
      "grade",
      "workload workloads processes seed mmu.page_size frames preload against quiz.student "
      "grade.time_limit grade.memory_limit",
      {}, host);
  const std::vector<PolicyChoice> reference{reference_of(experiment)};

  std::optional<Examiner> examiner;
  std::string build_failure;
  try {
    if (unreadable == Unreadable::fails && !host.has_file(file))
      fail_at(file, "there is no such file");
    examiner.emplace(file, reference.front(),
                     Limits{experiment.grade_seconds, experiment.grade_bytes}, host);
  } catch (const InputError& error) {
    build_failure = error.what();
  }

  std::vector<Check> checks;
  for (const SweepPoint& point : sweep_points(experiment)) {
    Input input = open_input(experiment, point);
    Exercise exercise = exercise_on(input, point);
    const std::string seed =
        experiment.seeds.value.size() > 1 ? fmt::format(", seed {}", raw(point.context.seed)) : "";
    for (const Matchup& each : matchups_of(experiment, reference, point.scale, false)) {
      exercise.frames = each.frames;
      const std::vector<Move> right = play(reference.front(), exercise);
      if (std::ranges::count(right, Move::Kind::eviction, &Move::kind) == 0)
        host.notice(fmt::format("{} evicts nothing at k = {}, so any policy passes that check",
                                point.workload.name, each.frames));

      std::string message = examiner         ? examiner->complaint(exercise, right, input.legend())
                            : checks.empty() ? build_failure
                                             : "See the first check.";
      const bool passed = message.empty();
      if (passed)
        message = fmt::format("All {} steps match {}.", right.size(), reference.front().label());
      checks.push_back({experiment.quiz.student.value_or(file),
                        fmt::format("{}{}, k = {}", point.workload.name, seed, each.frames), passed,
                        message, passed ? 1.0 : 0.0});
    }
  }
  return checks;
}

}  // namespace pagelab
