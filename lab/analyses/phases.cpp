#include "lab/analyses/analyses.hpp"

#include "analysis/phases/phases.hpp"
#include "lab/results/replays.hpp"
#include "lab/results/results.hpp"

namespace pagelab {

namespace {

PhaseRecord phase_record(Phases phases, const Legend& legend, const Labels& labels) {
  const Matchup& of = phases.of;
  PhaseTotals totals{run_name(labels, of)};
  totals.references = phases.lengths.sum();
  totals.faults = phases.faults.sum();
  totals.opt_faults = phases.opt_faults.sum();
  totals.phases = phases.lengths.size();
  totals.opt_at_least_by_phases = phases.opt_at_least_by_phases();
  totals.opt_at_least_by_new_pages = phases.opt_at_least_by_new_pages();

  totals.marking = !phases.not_marking;
  totals.conservative = !phases.not_conservative;
  if (const auto& offence = phases.not_marking)
    totals.marking_witness = {offence->stretch.first, offence->stretch.last,
                              label_of(offence->page, legend)};
  if (const auto& stretch = phases.not_conservative)
    totals.conservative_witness = {stretch->first, stretch->last, of.frames + 1};

  // Each phase's share of the bound by phases.
  SmallCounts at_least;
  for (std::size_t i = 1; i <= totals.phases; ++i)
    at_least.emplace_back(i < totals.phases ? of.frames - of.opt_frames + 1 : 0);
  return {totals,
          {std::move(phases.lengths), std::move(phases.new_pages), std::move(phases.old_pages),
           std::move(phases.faults), std::move(phases.opt_faults), std::move(at_least)}};
}

Answer find_all_phases(const Sweep& sweep, Host& host) {
  for (const Experiment& experiment : sweep) experiment.require_fixed_schedule();
  const std::vector<SweepPoint> points = sweep_points(sweep);

  const auto phases_at = [&](std::size_t i, const Workers& workers) {
    const SweepPoint& point = points[i];
    const Experiment& experiment = *point.experiment;
    const RunPlan plan{matchups_of(experiment, experiment.policies, point.scale, true),
                       point.context.seed};
    Input input = open_input(point, workers);

    Found<PhaseRecord> part;
    if (wants_replay(experiment, i, points.size()))
      part.replays = replays_of(experiment, input, plan, point.labels);
    for (Phases& phases : find_phases(input, plan))
      part.results.push_back(phase_record(std::move(phases), input.legend(), point.labels));
    return part;
  };

  auto [results, replays] = gather<PhaseRecord>(sweep.front(), host, points.size(),
                                                sweep.front().policies.size(), phases_at);
  return {Partitions{std::move(results)}, std::move(replays)};
}

}  // namespace

/// The proofs count every fault, so it heeds neither `warmup` nor `count_fills`.
const Analysis& phases_analysis() {
  static const Analysis analysis{
      "phases", input_keys + memory_keys + "opt_frames window", find_all_phases, {"lru"}};
  return analysis;
}

}  // namespace pagelab
