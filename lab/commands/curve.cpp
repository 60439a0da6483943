#include "lab/commands/commands.hpp"

#include "analysis/curves/curves.hpp"
#include "lab/commands/results.hpp"
#include "lab/report/views.hpp"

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

}  // namespace

Json curve_command(const Task& task) {
  task.require_fixed_schedule();
  const std::vector<PolicyChoice> policies = task.scenario.policies("lru,opt", task.plugins);
  const std::vector<Point> points = task.points();
  return task.gather(points.size(), SIZE_MAX, [&](std::size_t i, const Workers& pace) {
    const Point& point = points[i];
    CurvePlan plan{policies, task.scenario.frames("frames", point.context.page_size),
                   task.scenario.frames("opt_frames", point.context.page_size), point.context.seed,
                   task.scenario["curve"]["tau"].count()};
    std::erase(plan.opt_frames, 0);  // "same" names no one size to match.
    if (plan.frames.size() * policies.size() * points.size() > 2 * max_sizes)
      fail("the curves are over the limit of {} points in all", 2 * max_sizes);
    Input input = task.open(point, pace);
    if (task.wants_view(i, points.size())) input.record();
    const Curves curves = find_curves(input, plan);

    Json part{{"inputs",
               Json::array({curves.locality ? joined(point.labels, locality_json(*curves.locality))
                                            : point.labels})}};
    if (task.wants_view(i, points.size()))
      part["views"] = step_views(task, input, worth_stepping(curves, plan), point.labels);
    for (std::size_t policy = 0; policy < policies.size(); ++policy)
      part["results"].push_back(curve_json(curves, plan, policy, point.labels));
    return part;
  });
}

}  // namespace pagelab
