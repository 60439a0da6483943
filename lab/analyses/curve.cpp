#include "lab/analyses/analyses.hpp"

#include "analysis/curves/curves.hpp"
#include "analysis/curves/sampled.hpp"
#include "lab/results/replays.hpp"
#include "lab/results/results.hpp"

namespace pagelab {

namespace {

/// Depths in bins that double: 1, 2, 3..4, 5..8 and so on.
Json locality_json(const Curves::Locality& locality) {
  const std::span<const std::uint64_t> counts = locality.depths.counts();
  Json bins = Json::array();
  for (std::size_t from = 1, to = 1; from < counts.size(); from = to + 1, to *= 2) {
    std::uint64_t references = 0;
    for (std::size_t depth = from; depth <= to && depth < counts.size(); ++depth)
      references += counts[depth];
    bins.push_back({{"from", from}, {"to", to}, {"references", references}});
  }
  Json sizes{{"tau", locality.working_sets.front().tau()},
             {"times", Json::array()},
             {"sizes", Json::array()}};
  for (const auto& [time, size] : locality.working_sets.front().points()) {
    sizes["times"].push_back(time);
    sizes["sizes"].push_back(size);
  }
  return {{"references", locality.depths.references()},
          {"distinct_pages", locality.distinct_pages},
          {"first_uses", counts.front()},
          {"reuse_distances", bins},
          {"working_set", sizes}};
}

Json curve_json(const Curves& curves, const CurvePlan& plan, std::size_t policy,
                const Json& labels) {
  Json json = joined(
      labels, {{"policy", plan.policies[policy].label()}, {"anomalies", curves.anomalies(policy)}});
  if (curves.sample) json["sample"] = *curves.sample;
  for (std::size_t i = 0; i < plan.opt_frames.size(); ++i) {
    json["matches_opt"].push_back(
        {{"opt_frames", plan.opt_frames[i]},
         {"opt_faults", curves.opt_faults[i]},
         {"frames", or_null(curves.fewest_frames(policy, curves.opt_faults[i]))}});
  }
  json.get_ref<Json::object_t&>().reserve(json.size() + 2);  // Growing would copy the sizes.
  json["frames"] = curves.frames;
  json["faults"] = curves.faults[policy];
  return json;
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
  const KernelConfig& config = input.config();
  if (!input.plain() || !config.preload.empty() || !plan.opt_frames.empty())
    fail_at(rate.place, "a sample takes the references of one process, with no preload and no h");
  Curves curves = sample_curves(input, plan, rate.value);
  if (!curves.sample) {
    host.notice(rate.place + ": every size is too small to sample, so the curves are exact");
  } else if (curves.frames.size() != plan.frames.size()) {
    host.notice(fmt::format("{}: sizes under {} frames are too small to sample, and are left out",
                            rate.place, curves.frames.front()));
  }
  return curves;
}

Json find_all_curves(const Experiment& experiment, Host& host) {
  experiment.require_fixed_schedule();
  const std::vector<PolicyChoice> policies = experiment.policies_or({"lru", "opt"});
  const std::vector<SweepPoint> points = sweep_points(experiment);
  if (experiment.opt_frames.has_same())
    host.notice(experiment.opt_frames.place() + ": 'same' names no one size for a curve to match");

  return gather(
      experiment, host, points.size(), SIZE_MAX, [&](std::size_t i, const Workers& workers) {
        const SweepPoint& point = points[i];
        const CurvePlan plan{policies, experiment.frames.at(point.scale),
                             experiment.opt_frames.at(point.scale), point.context.seed,
                             experiment.tau};
        if (plan.frames.size() * policies.size() * points.size() > 2 * max_sizes)
          fail("the curves are over the limit of {} points in all", 2 * max_sizes);
        const bool with_replays = wants_replay(experiment, i, points.size());
        Input input = open_input(experiment, point, workers);
        if (with_replays) input.record();
        const Curves curves = experiment.sample.value < 1
                                  ? estimated_curves(input, plan, experiment.sample, host)
                                  : find_curves(input, plan);

        Json part;
        part["inputs"].push_back(
            curves.locality ? joined(point.labels, locality_json(*curves.locality)) : point.labels);
        if (with_replays)
          part["replays"] =
              replays_of(experiment, input, worth_stepping(curves, plan), point.labels);
        for (std::size_t policy = 0; policy < policies.size(); ++policy)
          part["results"].push_back(curve_json(curves, plan, policy, point.labels));
        return part;
      });
}

}  // namespace

const Analysis& curve_analysis() {
  static const Analysis analysis{
      "curve", input_keys + memory_keys + "opt_frames count_fills warmup window curve",
      find_all_curves};
  return analysis;
}

}  // namespace pagelab
