#include "lab/analyses/analyses.hpp"

#include "analysis/curves/curves.hpp"
#include "analysis/curves/sampled.hpp"
#include "lab/results/replays.hpp"
#include "lab/results/results.hpp"

namespace pagelab {

namespace {

/// Depths in bins that double: 1, 2, 3..4, 5..8 and so on.
std::vector<ReuseBin> reuse_bins(std::span<const std::uint64_t> by_depth) {
  std::vector<ReuseBin> bins;
  for (std::size_t from = 1, to = 1; from < by_depth.size(); from = to + 1, to *= 2) {
    ReuseBin bin{from, to};
    for (std::size_t depth = from; depth <= to && depth < by_depth.size(); ++depth)
      bin.references += by_depth[depth];
    bins.push_back(bin);
  }
  return bins;
}

LocalityRecord locality_record(const Curves::Locality& locality) {
  const WorkingSetSizes& chosen = locality.working_sets.front();
  WorkingSetRecord working_set{chosen.tau()};
  for (const auto& [time, size] : chosen.points()) {
    working_set.times.push_back(time);
    working_set.sizes.push_back(size);
  }

  return {.references = locality.depths.references(),
          .distinct_pages = locality.distinct_pages,
          .first_uses = locality.depths.counts().front(),
          .reuse_distances = reuse_bins(locality.depths.counts()),
          .working_set = working_set};
}

CurveRecord curve_record(const Curves& curves, const CurvePlan& plan, std::size_t policy,
                         const Labels& labels) {
  CurveRecord record{run_name(labels, {&plan.policies[policy], 0})};
  record.policy = plan.policies[policy].label();
  record.frames = curves.frames;
  record.faults = curves.faults[policy];
  record.anomalies = curves.anomalies(policy);
  if (curves.is_estimate(policy)) {
    record.sample = curves.sample;
    for (const auto& [low, high] : curves.bounds[policy]) {
      record.faults_low.push_back(low);
      record.faults_high.push_back(high);
    }
  }

  for (std::size_t i = 0; i < plan.opt_frames.size(); ++i) {
    const std::uint64_t opt_faults = curves.opt_faults[i];
    record.matches_opt.push_back(
        {plan.opt_frames[i], opt_faults, curves.fewest_frames(policy, opt_faults)});
  }
  return record;
}

/// The report steps through both sides of the first anomaly, or else a size in the middle.
RunPlan worth_stepping(const Curves& curves, const CurvePlan& plan) {
  std::vector<std::uint32_t> sizes{
      curves.frames[std::min<std::size_t>(curves.frames.size() / 2, 7)]};
  for (std::size_t policy = plan.policies.size(); policy-- > 0;) {
    const std::vector<std::uint32_t> anomalies = curves.anomalies(policy);
    if (!anomalies.empty())
      sizes = {*(std::ranges::find(curves.frames, anomalies.front()) - 1), anomalies.front()};
  }
  RunPlan stepping{{}, plan.seed};
  for (const std::uint32_t k : sizes) {
    for (const PolicyChoice& policy : plan.policies) stepping.matchups.push_back({&policy, k});
  }
  return stepping;
}

Curves estimated_curves(Input& input, const CurvePlan& plan, const Placed<double>& rate,
                        Host& host) {
  if (!can_sample(input) || !plan.opt_frames.empty())
    fail_at(rate.place,
            "a sample takes plain references in one pool of frames, with no preload and no h");

  Curves curves = sample_curves(input, plan, rate.value);
  for (const PolicyChoice& policy : plan.policies) {
    if (policy.can_be_sampled()) continue;
    host.warn({.place = rate.place,
               .message = fmt::format(
                   "a sample cannot estimate {}, so its curve is exact, and takes longer",
                   policy.label())});
  }
  if (!curves.sample) {
    if (std::ranges::any_of(plan.policies, &PolicyChoice::can_be_sampled))
      host.notice(rate.place, "every size is too small to sample, so the curves are exact");
    return curves;
  }

  if (curves.frames.size() != plan.frames.size()) {
    host.notice(rate.place,
                fmt::format("sizes under {} frames are too small to sample, and are left out",
                            curves.frames.front()));
  }
  return curves;
}

Answer find_all_curves(const Sweep& sweep, Host& host) {
  for (const Experiment& experiment : sweep) {
    experiment.require_fixed_schedule();
    if (experiment.opt_frames.has_same())
      host.notice(experiment.opt_frames.place(), "'same' names no one size for a curve to match");
  }

  const std::vector<SweepPoint> points = sweep_points(sweep);
  std::vector<CurveInput> inputs(points.size());
  const auto curves_at = [&](std::size_t i, const Workers& workers) {
    const SweepPoint& point = points[i];
    const Experiment& experiment = *point.experiment;
    const std::vector<PolicyChoice>& policies = experiment.policies;
    const CurvePlan plan{policies, experiment.frames.at(point.scale),
                         experiment.opt_frames.at(point.scale), point.context.seed, experiment.tau};
    if (plan.frames.size() * policies.size() * points.size() > 2 * max_sizes)
      fail("the curves are over the limit of {} points in all", 2 * max_sizes);

    const bool with_replays = wants_replay(experiment, i, points.size());
    Input input = open_input(point, workers);
    if (with_replays) input.record();
    const Curves curves = experiment.sample.value < 1
                              ? estimated_curves(input, plan, experiment.sample, host)
                              : find_curves(input, plan);

    inputs[i] = {point.labels, {}, policies.size()};
    if (curves.locality) inputs[i].locality = locality_record(*curves.locality);

    Found<CurveRecord> part;
    for (std::size_t policy = 0; policy < policies.size(); ++policy)
      part.results.push_back(curve_record(curves, plan, policy, point.labels));
    if (with_replays)
      part.replays = replays_of(experiment, input, worth_stepping(curves, plan), point.labels);
    return part;
  };

  auto [results, replays] = gather<CurveRecord>(sweep.front(), host, points.size(),
                                                sweep.front().swept ? 1 : SIZE_MAX, curves_at);
  return {FaultCurves{std::move(inputs), std::move(results)}, std::move(replays)};
}

}  // namespace

const Analysis& curve_analysis() {
  static const Analysis analysis{
      "curve",
      input_keys + memory_keys + "opt_frames count_fills warmup window curve",
      find_all_curves,
      {"lru", "opt"}};
  return analysis;
}

}  // namespace pagelab
