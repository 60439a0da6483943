#include "lab/commands/commands.hpp"

#include "analysis/timed.hpp"
#include "lab/commands/results.hpp"
#include "lab/report/views.hpp"
#include "lab/scenario/machine_reader.hpp"

namespace pagelab {

namespace {

/// Cases that share one pass over a point's input.
struct Pass {
  const Point* point = nullptr;
  std::vector<Matchup> cases;
};

/// A timed schedule gives every policy and k an input of its own.
std::vector<Pass> divide(const std::vector<std::pair<const Point*, Matchup>>& rows, bool timed) {
  std::vector<Pass> parts;
  for (const auto& row : rows) {
    const Point* point = row.first;
    const Matchup& each = row.second;
    const auto belongs_to = [&](const Pass& part) {
      return part.point == point && (!timed || (part.cases.back().policy == each.policy &&
                                                part.cases.back().frames == each.frames));
    };
    if (parts.empty() || !belongs_to(parts.back())) parts.push_back({point, {}});
    parts.back().cases.push_back(each);
  }
  return parts;
}

Json results_json(const std::vector<Comparison>& results, const Point& point,
                  const KernelConfig& config, const Legend& legend) {
  Json rows = Json::array();
  for (const Comparison& result : results)
    rows.push_back(joined(point.labels, comparison_json(result, config, legend)));
  return rows;
}

Json run_fixed(const Task& task, const Point& point, const RunPlan& plan, const Workers& pace,
               bool with_views) {
  Input input = task.open(point, pace, plan.window.steps.has_value());
  if (with_views) input.record();
  const std::vector<Comparison> results = compare(input, plan);
  if (plan.window.steps && results.front().run->steps.empty())
    fail_at(task.scenario["window"].place(), "the window lies past the last reference");
  Json part{{"results", results_json(results, point, input.config(), input.legend())}};
  if (with_views) part["views"] = step_views(task, input, plan, point.labels);
  return part;
}

Json run_scheduled(const Task& task, const Point& point, const RunPlan& plan,
                   const SchedulerConfig& scheduler, bool with_views) {
  for (const char* key : {"warmup", "trials", "preload"}) {
    if (task.scenario[key].given())
      fail_at(task.scenario[key].place(), "a timed schedule takes no '{}'", key);
  }
  const auto run = [&](const RunPlan& which) {
    return at(point.workload.place, [&] {
      return compare_timed(point.per_process, point.context, point.config, scheduler, which);
    });
  };
  const TimedRun timed = run(plan);
  const KernelConfig config = completed(point.config, timed.legend);
  Json part{{"results", results_json(timed.results, point, config, timed.legend)}};
  if (with_views) {
    const Matchup alone{plan.matchups.front().policy, plan.matchups.front().frames};
    const TimedRun watched = run({{alone}, plan.seed, 1, report_watch(task, alone.frames)});
    part["views"].push_back(view_json(watched.results, config, watched.legend, point.labels));
  }
  return part;
}

}  // namespace

Json run_command(const Task& task) {
  const std::vector<PolicyChoice> policies = task.scenario.policies("fifo,lru,opt", task.plugins);
  const std::vector<Point> points = task.points();
  const SchedulerConfig scheduler = read_scheduler(task.scenario["kernel"]);
  const std::uint64_t trials = task.scenario["trials"].count();

  std::vector<std::pair<const Point*, Matchup>> rows;
  for (const Point& point : points) {
    for (const Matchup& each : task.cases(policies, point.context.page_size, false))
      rows.emplace_back(&point, each);
    if (rows.size() > max_results || rows.size() * trials > 20 * max_results) {
      fail("the sweep is over the limit of {} results, or of {} runs with trials", max_results,
           20 * max_results);
    }
  }
  const StepWindow watch =
      task.watch(task.cases(policies, points.front().context.page_size, false), points.size());
  const std::size_t total = rows.size();
  const Shard shard = at("--shard", [&] { return Shard::parse(task.request.shard); });
  const std::string fingerprint =
      task.request.shard.empty() ? "" : task.scenario.fingerprint(task.request.plugins);
  rows.resize(shard.end(total));
  rows.erase(rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(shard.start(total)));

  const std::vector<Pass> parts = divide(rows, scheduler.timed);
  const std::size_t runs_each =
      scheduler.timed || parts.empty() ? 1 : rows.size() * trials / parts.size();
  Json answer = task.gather(parts.size(), runs_each, [&](std::size_t i, const Workers& pace) {
    const RunPlan plan{parts[i].cases, parts[i].point->context.seed, trials, watch};
    const bool with_views = task.wants_view(i, parts.size());
    return scheduler.timed ? run_scheduled(task, *parts[i].point, plan, scheduler, with_views)
                           : run_fixed(task, *parts[i].point, plan, pace, with_views);
  });
  if (!task.request.shard.empty())
    answer["shard"] = {{"index", shard.index},
                       {"count", shard.count},
                       {"of_results", total},
                       {"scenario", fingerprint}};
  return answer;
}

}  // namespace pagelab
