#include "analysis/timed.hpp"

#include "workloads/combine.hpp"
#include "workloads/roster.hpp"

namespace pagelab {

TimedRun compare_timed(const std::vector<Workload>& workloads, const Context& context,
                       const KernelConfig& config, const SchedulerConfig& scheduler,
                       const RunPlan& plan) {
  const Matchup& first = plan.matchups.front();
  if (first.policy->needs_future()) {
    fail(
        "{} needs the order of references in advance, but a timed schedule makes it depend on the "
        "policy; use opt_frames",
        first.policy->label());
  }
  TimedRun timed;
  const Roster declared(timed.legend, context.processes);
  std::vector<Part> parts = open_parts(workloads, context, timed.legend);
  const KernelConfig machine = completed(config, timed.legend);
  Simulation simulation(machine, *first.policy, first.frames, trial_seed(plan.seed, 0), {},
                        plan.window);

  AddressCheck check(machine.mmu, timed.legend.addresses);
  std::vector<std::vector<Reference>> upcoming(parts.size());
  const auto next = [&](Pid pid) -> Batch {
    constexpr std::size_t few = 128;
    std::vector<Reference>& events = upcoming[raw(pid)];
    events.clear();
    for (Reference& event : parts[raw(pid)].take(few, events)) event.pid = pid;
    check(events);
    return events;
  };

  Recording& order = timed.order;
  std::vector<Reference> pending;
  std::function<void(Batch)> keep_order;
  if (first.opt_frames != 0 || plan.keeps_order) {
    keep_order = [&](Batch events) {
      pending.insert(pending.end(), events.begin(), events.end());
      if (pending.size() > Source::batch_size) order.append(std::exchange(pending, {}));
    };
  }

  const Timing timing = run_timed(simulation, scheduler, next, keep_order);
  order.append(pending);

  const auto run = std::make_shared<RunResult>(simulation.finish());
  for (const Matchup& each : plan.matchups)
    timed.results.push_back({.of = each, .run = run, .timing = timing});
  if (first.opt_frames == 0) return timed;

  auto source = order.open();
  source->legend = timed.legend;
  Input input(std::move(source), config, Place::called("processes"));
  std::vector<InputPass> passes;
  for (Comparison& result : timed.results) {
    passes.push_back(simulation_pass(
        input, input.global_config(), optimum(), result.of.opt_frames, {}, {},
        [&](const RunResult& opt) { result.judgement = judge(result, opt, machine); }));
  }
  input.replay(passes);
  return timed;
}

}  // namespace pagelab
