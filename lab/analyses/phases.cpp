#include "lab/analyses/analyses.hpp"

#include <numeric>

#include "analysis/phases/phases.hpp"
#include "lab/results/replays.hpp"
#include "lab/results/results.hpp"

namespace pagelab {

namespace {

Json phases_json(const Phases& phases, const Legend& legend, const Json& labels) {
  const auto sum = [](const std::vector<std::uint64_t>& values) {
    return std::reduce(values.begin(), values.end());
  };
  Json json = joined(joined(labels, matchup_json(phases.of)),
                     {{"references", sum(phases.lengths)},
                      {"faults", sum(phases.faults)},
                      {"opt_faults", sum(phases.opt_faults)},
                      {"phases", phases.lengths.size()},
                      {"opt_at_least_by_phases", phases.opt_at_least_by_phases()},
                      {"opt_at_least_by_new_pages", phases.opt_at_least_by_new_pages()},
                      {"marking", !phases.not_marking},
                      {"conservative", !phases.not_conservative}});
  if (const auto& offence = phases.not_marking) {
    json["marking_witness"] = {{"first", offence->stretch.first},
                               {"last", offence->stretch.last},
                               {"evicted", page_json(offence->page, legend)}};
  }
  if (const auto& stretch = phases.not_conservative) {
    json["conservative_witness"] = {
        {"first", stretch->first}, {"last", stretch->last}, {"faults", phases.of.frames + 1}};
  }
  // Each phase's share of the bound by phases.
  std::vector<std::uint64_t> at_least(phases.lengths.size(),
                                      phases.of.frames - phases.of.opt_frames + 1);
  at_least.back() = 0;
  json["phase_lengths"] = phases.lengths;
  json["new_pages"] = phases.new_pages;
  json["old_pages"] = phases.old_pages;
  json["phase_faults"] = phases.faults;
  json["phase_opt_faults"] = phases.opt_faults;
  json["phase_opt_at_least"] = at_least;
  return json;
}

Json find_all_phases(const Experiment& experiment, Host& host) {
  experiment.require_fixed_schedule();
  const std::vector<PolicyChoice> policies = experiment.policies_or({"lru"});
  const std::vector<SweepPoint> points = sweep_points(experiment);
  return gather(experiment, host, points.size(), policies.size(),
                [&](std::size_t i, const Workers& workers) {
                  const SweepPoint& point = points[i];
                  const RunPlan plan{matchups_of(experiment, policies, point.scale, true),
                                     point.context.seed};
                  Input input = open_input(experiment, point, workers);
                  Json part;
                  if (wants_replay(experiment, i, points.size()))
                    part["replays"] = replays_of(experiment, input, plan, point.labels);
                  for (const Phases& phases : find_phases(input, plan))
                    part["results"].push_back(phases_json(phases, input.legend(), point.labels));
                  return part;
                });
}

}  // namespace

/// The proofs count every fault, so it heeds neither `warmup` nor `count_fills`.
const Analysis& phases_analysis() {
  static const Analysis analysis{"phases", input_keys + memory_keys + "opt_frames window",
                                 find_all_phases};
  return analysis;
}

}  // namespace pagelab
