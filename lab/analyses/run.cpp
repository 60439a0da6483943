#include "analysis/slips/slips.hpp"
#include "analysis/timed.hpp"
#include "lab/analyses/analyses.hpp"
#include "lab/results/disk_costs.hpp"
#include "lab/results/replays.hpp"

namespace pagelab {
namespace {

constexpr std::size_t max_runs = 20 * max_results;  // With the trials.

/// Results that come from one reading of a point's input.
struct SharedReading {
  const SweepPoint* point = nullptr;
  std::vector<Matchup> matchups;
};

using Row = std::pair<const SweepPoint*, Matchup>;

/// A timed schedule gives every policy and k an input of its own.
std::vector<SharedReading> divide(std::span<const Row> rows) {
  std::vector<SharedReading> readings;
  const Row* last = nullptr;
  for (const Row& row : rows) {
    const bool same_point = last != nullptr && last->first == row.first;
    const bool same_run = same_point && last->second.is_same_run(row.second);
    const bool timed = row.first->experiment->scheduler.value.timed;
    if (!(timed ? same_run : same_point)) readings.push_back({row.first, {}});
    readings.back().matchups.push_back(row.second);
    last = &row;
  }
  return readings;
}

/// Times each of the plan's runs, whose records are `results`.
void add_speeds(const RunPlan& plan, const KernelConfig& config, const Recording& recording,
                const Input* with_future, std::vector<RunRecord>& results) {
  const std::vector<Reference> events = unpacked(recording);

  for (std::size_t i = 0; i < results.size(); ++i) {
    const Matchup& of = plan.matchups[i];
    if (i > 0 && of.is_same_run(plan.matchups[i - 1])) {
      results[i].speed = results[i - 1].speed;
      continue;
    }

    TimedJob job{config, *of.policy, of.frames, events, {}, trial_seed(plan.seed, 0)};
    if (of.policy->needs_future()) job.futures = with_future->futures(config);
    results[i].speed = throughput_of(time_repeats(job));
  }
}

/// `results` are the records of `runs`.
void add_disk_costs(const Experiment& experiment, const SweepPoint& point,
                    const std::vector<Comparison>& runs, Input* input,
                    std::vector<RunRecord>& results, Host& host) {
  const auto& [write_cost, place] = experiment.write_cost;
  if (!write_cost) return;

  const RunPlan all{matchups_of(experiment, experiment.policies, point.scale, false),
                    point.context.seed, experiment.trials.value};
  DiskPricer pricer(*write_cost, place, input, all, host);
  for (std::size_t i = 0; i < runs.size(); ++i) results[i].disk = pricer.figures_of(runs[i]);
}

/// An exam's string is shorter than the usual period, and without a tick `aging` is only FIFO.
void tell_of_idle_timer(const PolicyChoice& policy, std::uint64_t references, Host& host) {
  const Words names = names_of(policy.info().options);
  const Options& options = policy.options;
  if (!contains(names, "period") || options.given("period") ||
      references >= options.count("period"))
    return;
  if (contains(names, "when") && options.text("when") == "fault") return;
  host.notice({.key = "policies"}, fmt::format("{0} ticks every {1} events, so never in "
                                               "this run; choose a period, as in {0}:period=4",
                                               policy.info().name, options.count("period")));
}

Found<RunRecord> run_fixed(const Experiment& experiment, const SweepPoint& point,
                           const RunPlan& plan, const Workers& workers, bool with_replays,
                           Host& host) {
  const std::optional<std::uint64_t>& claimed = experiment.explain.value;
  Input input = open_input(point, workers, plan.window.steps.has_value());
  limit_to(plan.window, input);
  if (with_replays || claimed || experiment.request.with_speed) input.record();

  Found<RunRecord> part;
  const std::vector<Comparison> runs = compare(input, plan);
  for (const Comparison& result : runs) {
    RunRecord record = run_record(point.labels, result, input.config(), input.legend());
    if (claimed)
      record.explained = {*claimed, record.faults == *claimed,
                          conventions_that_give(*claimed, input, result.of, plan.seed)};
    if (!input.legend().ticks && experiment.preload.value.empty())
      tell_of_idle_timer(*result.of.policy, record.references + input.config().counting.warmup,
                         host);
    part.results.push_back(std::move(record));
  }

  add_disk_costs(experiment, point, runs, &input, part.results, host);
  if (experiment.request.with_speed)
    add_speeds(plan, input.config(), input.record(), &input, part.results);
  if (with_replays) part.replays = replays_of(experiment, input, plan, point.labels);
  return part;
}

Found<RunRecord> run_scheduled(const Experiment& experiment, const SweepPoint& point,
                               const RunPlan& plan, bool with_replays, Host& host) {
  const SchedulerConfig& scheduler = experiment.scheduler.value;
  const KernelConfig& machine = experiment.machine;
  if (!machine.os.costs || machine.os.costs->events.of(Event::access) == 0) {
    fail_at(
        experiment.scheduler.place,
        "a timed schedule needs kernel.costs, such as {{access: 1, swap_in: 500, swap_out: 500}}");
  }
  if (experiment.explain.value)
    fail_at(experiment.explain.place, "a timed schedule has no other conventions to try");
  if (machine.counting.warmup > 0 || plan.trials > 1 || !experiment.preload.value.empty())
    fail_at(experiment.scheduler.place,
            "a timed schedule takes no 'warmup', 'trials' or 'preload'");

  const auto run = [&](const RunPlan& which) {
    return at(point.workload.place, [&] {
      return compare_timed(point.per_process, point.context, machine, scheduler, which);
    });
  };
  const TimedRun timed = run(plan);
  const KernelConfig config = completed(machine, timed.legend);

  Found<RunRecord> part;
  for (const Comparison& result : timed.results)
    part.results.push_back(run_record(point.labels, result, config, timed.legend));
  add_disk_costs(experiment, point, timed.results, nullptr, part.results, host);
  if (experiment.request.with_speed) add_speeds(plan, config, timed.order, nullptr, part.results);
  if (with_replays) {
    const Matchup alone{plan.matchups.front().policy, plan.matchups.front().frames};
    const TimedRun watched = run({{alone}, plan.seed, 1, replay_window(experiment, alone.frames)});
    part.replays.push_back(replay_of(watched.results, config, watched.legend, point.labels));
  }
  return part;
}

std::vector<Row> rows_at(const std::vector<SweepPoint>& points) {
  std::vector<Row> rows;
  std::uint64_t runs = 0;
  for (const SweepPoint& point : points) {
    const Experiment& experiment = *point.experiment;
    for (const Matchup& each : matchups_of(experiment, experiment.policies, point.scale, false)) {
      rows.emplace_back(&point, each);
      runs += experiment.trials.value;
    }
    if (rows.size() > max_results || runs > max_runs)
      fail("the sweep is over the limit of {} results, or of {} runs with trials", max_results,
           max_runs);
  }
  return rows;
}

Answer find_runs(const Sweep& sweep, Host& host) {
  const std::vector<SweepPoint> points = sweep_points(sweep);
  const std::vector<Row> rows = rows_at(points);
  const Request& request = sweep.front().request;
  const Shard shard = request.shard.value_or(Shard());
  const auto share =
      std::span(rows).first(shard.end(rows.size())).subspan(shard.start(rows.size()));
  const std::vector<SharedReading> readings = divide(share);

  std::vector<Matchup> matchups;
  for (const Row& row : rows) matchups.push_back(row.second);
  const bool has_steps =
      std::ranges::any_of(sweep, [](const Experiment& each) { return each.steps.value; });
  const std::uint64_t most_steps =
      has_steps ? most_steps_for(matchups, sweep.back().steps.place) : 0;

  const auto run_reading = [&](std::size_t i, const Workers& workers) {
    const SweepPoint& point = *readings[i].point;
    const Experiment& experiment = *point.experiment;
    RunPlan plan{readings[i].matchups, point.context.seed, experiment.trials.value,
                 steps_to_show(experiment, most_steps)};
    plan.keeps_order = request.with_speed;

    const bool with_replays = wants_replay(experiment, i, readings.size());
    Found<RunRecord> part = experiment.scheduler.value.timed
                                ? run_scheduled(experiment, point, plan, with_replays, host)
                                : run_fixed(experiment, point, plan, workers, with_replays, host);
    for (RunRecord& result : part.results) result.grid = experiment.grid;
    return part;
  };

  const std::size_t runs_each = readings.empty() || sweep.front().scheduler.value.timed
                                    ? 1
                                    : share.size() * sweep.front().trials.value / readings.size();
  auto [results, replays] =
      gather<RunRecord>(sweep.front(), host, readings.size(), runs_each, run_reading);
  Runs runs{.results = std::move(results)};
  if (request.shard) runs.shard = {shard.index, shard.count, rows.size()};
  return {std::move(runs), std::move(replays)};
}

}  // namespace

const Analysis& run_analysis() {
  static const Analysis analysis{
      .name = "run",
      .keys = input_keys + memory_keys +
              "mmu.tlb mmu.entry_size kernel opt_frames trials count_fills flush_at_end "
              "warmup every steps window grid explain",
      .find = find_runs,
      .usual_policies = {"fifo", "lru", "opt"}};
  return analysis;
}

}  // namespace pagelab
