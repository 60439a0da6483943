#include "grading/task.hpp"
#include "grading/misreading.hpp"
#include "workloads/filters.hpp"

namespace pagelab {

RunSpec RunSpec::on(std::vector<Reference> other) const {
  RunSpec run = *this;
  run.events = std::make_shared<const std::vector<Reference>>(std::move(other));
  run.is_start = false;
  return run;
}

RunSpec RunSpec::first(std::size_t count) const {
  const Batch start = Batch(*events).first(count);
  RunSpec run = on({start.begin(), start.end()});
  run.is_start = is_start;
  return run;
}

RunSpec RunSpec::with(const Slip& slip) const {
  RunSpec run = *this;
  run.policy = slip.policy;
  run.frames = slip.frames;
  run.misstep = slip.misstep;
  if (slip.misstep == Misstep::other_fills)
    run.config.counting.count_fills = !config.counting.count_fills;

  using enum TlbConfig::Replacement;
  TlbConfig& tlb = run.config.mmu.tlb;
  if (slip.misstep == Misstep::other_tlb) tlb.replacement = tlb.replacement == lru ? fifo : lru;
  if (slip.misstep == Misstep::smaller_tlb) tlb.ways = --tlb.entries;
  return run;
}

Reference RunSpec::masked(Reference event) const {
  return mask && event.is_access() ? with_mask(event, *mask, config.mmu.page_size) : event;
}

Input RunSpec::open() const { return {source_of(as_taken(*this), *legend), config, {}, {}, true}; }

std::vector<Reference> RunSpec::accesses() const {
  std::vector<Reference> all;
  std::ranges::copy_if(*events, std::back_inserter(all), &Reference::is_access);
  return all;
}

bool RunSpec::by_chance() const {
  const bool has_file =
      contains(names_of(policy.info().options), "file") && policy.options.given("file");
  return policy.info().randomized && !has_file;
}

std::unique_lock<std::mutex> RunSpec::turn() const {
  static std::mutex plugins;
  return policy.kind->foreign ? std::unique_lock(plugins) : std::unique_lock<std::mutex>();
}

std::vector<Action> actions_in(const RunSpec& run) {
  Input input = run.open();
  std::optional<Simulation> simulation;
  std::vector<Action> actions;

  const auto play = [&](Batch events) {
    std::vector<Action> by_event(events.size());
    for (const auto& [kind, event, page] : simulation->play(events)) {
      Action& action = by_event[event];
      if (kind == Event::fault) action.fault = true;
      if (kind == Event::fill) action.fills = true;
      if (kind == Event::eviction && !action.victim) action.victim = page;
    }

    for (std::size_t i = 0; i < events.size(); ++i) {
      if (events[i].is_access()) actions.push_back(by_event[i]);
    }
  };

  const bool offline = run.policy.needs_future();
  const auto start = [&]() -> Listener {
    const auto futures = offline ? input.futures(input.config()) : std::span<const Future>();
    simulation.emplace(input.config(), run.policy, run.frames, trial_seed(run.seed, 0), futures);
    return play;
  };
  input.replay({{start, run.frames, offline}});
  return actions;
}

const std::vector<Action>& Task::actions() const {
  return kept<std::vector<Action>>([&] {
    const auto turn = run_.turn();
    return actions_in(run_);
  });
}

const std::list<Task>& Task::slips() const {
  return kept<std::list<Task>>([&] {
    std::list<Task> all;
    for (const Slip& slip : likely_slips({&run_.policy, run_.frames}, run_.config))
      all.emplace_back(*this, slip);
    return all;
  });
}

const Lazy<std::any>& Task::place_for(std::type_index type) const {
  const std::scoped_lock lock(mutex_);
  return answers_[type];
}

}  // namespace pagelab
