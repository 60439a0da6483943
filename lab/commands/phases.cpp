#include "lab/commands/commands.hpp"

#include <numeric>

#include "analysis/phases/phases.hpp"
#include "lab/commands/results.hpp"
#include "lab/output/console.hpp"
#include "lab/report/views.hpp"

namespace pagelab {

namespace {

Json phases_json(const Phases& phases, const Legend& legend, const Json& labels) {
  const auto sum = [](const std::vector<std::uint64_t>& values) {
    return std::reduce(values.begin(), values.end());
  };
  Json json = joined(joined(labels, case_json(phases.of)),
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

}  // namespace

Json phases_command(const Task& task) {
  if (task.scenario["warmup"].count() > 0 || !task.scenario["count_fills"].flag())
    notify("phases counts every fault, whatever warmup and count_fills say");
  const std::vector<PolicyChoice> policies = task.scenario.policies("lru", task.plugins);
  const std::vector<Point> points = task.points();
  return task.gather(points.size(), policies.size(), [&](std::size_t i, const Workers& pace) {
    const RunPlan plan{task.cases(policies, points[i].context.page_size, true),
                       points[i].context.seed};
    Input input = task.open(points[i], pace);
    Json part;
    if (task.wants_view(i, points.size()))
      part["views"] = step_views(task, input, plan, points[i].labels);
    for (const Phases& phases : find_phases(input, plan))
      part["results"].push_back(phases_json(phases, input.legend(), points[i].labels));
    return part;
  });
}

}  // namespace pagelab
