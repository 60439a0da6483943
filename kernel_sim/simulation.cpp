#include "kernel_sim/simulation.hpp"
#include "kernel_sim/step_recorder.hpp"

#include <algorithm>
#include <functional>

namespace pagelab {

Simulation::Simulation(const KernelConfig& config, const PolicyChoice& policy, std::uint32_t frames,
                       Seed seed, std::span<const Future> futures, const StepWindow& window)
    : config_(config),
      window_(window),
      kernel_(std::make_unique<Kernel>(config, policy, frames, seed, futures)) {
  if (!window.steps) return;

  recorder_ = std::make_unique<StepRecorder>(*kernel_, config);
  result_.notes = kernel_->pools().front().pager->policy().notes();
  result_.frame_numbers = kernel_->stated_numbers().ascending();
  if (window.snapshots && window.keeps(1) && !config.start.preload.empty())
    result_.start = recorder_->snapshot();
}

Simulation::~Simulation() = default;

std::uint32_t Simulation::frames() const { return kernel_->frame_count(); }
const EventCounts& Simulation::totals() const { return kernel_->log().totals; }

bool Simulation::is_killed(Pid pid) const { return kernel_->is_killed(pid); }

void Simulation::feed(Batch events) {
  while (!events.empty()) events = events.subspan(advance(events, false));
}

std::size_t Simulation::feed_to_trap(Batch events) { return advance(events, true); }

void Simulation::prefetch(Batch events) const { kernel_->prefetch(events); }

std::span<const EventLog::Entry> Simulation::play(Batch events) {
  kernel_->log().keep(EventLog::Keeps::entries);
  run(events);
  return kernel_->log().entries;
}

/// Runs the first event and perhaps more, and returns how many.
std::size_t Simulation::advance(Batch events, bool stops_at_trap) {
  EventLog& log = kernel_->log();
  log.keep(window_.timeline ? EventLog::Keeps::entries : EventLog::Keeps::counts);
  const std::uint64_t before = totals().of(Event::access);

  events = up_to_next_stop(events);
  if (events.front().is_access() && !is_killed(events.front().pid) &&
      window_.keeps(accesses_ + 1)) {
    events = events.first(1);
    add_step(events.front());
  } else if (stops_at_trap) {
    events = events.first(kernel_->run_to_trap(events));
  } else {
    run(events);
  }

  if (window_.timeline) add_to_timeline(events);
  const std::uint64_t done = totals().of(Event::access) - before;
  accesses_ += done;

  if (done > 0) pass_stop();
  return events.size();
}

/// The last access may have ended the warm-up, or an interval.
void Simulation::pass_stop() {
  constexpr std::size_t most_intervals = 100'000;
  const std::uint64_t warmup = config_.counting.warmup;
  const std::uint64_t every = config_.counting.every;
  if (accesses_ == warmup) {
    result_.whole_faults = kernel_->counters().faults;
    kernel_->reset_counters();
  }

  if (every == 0 || accesses_ <= warmup || (accesses_ - warmup) % every != 0) return;
  if (result_.tallies.size() == most_intervals)
    fail_at({.key = "every"}, "a run is limited to {} intervals; make them longer than {}",
            most_intervals, every);
  result_.tallies.push_back(tally());
}

RunningCounts Simulation::tally() const {
  const Counters counters = kernel_->counters();
  const std::uint64_t faults =
      counters.faults - (config_.counting.count_fills ? 0 : counters.fills);
  return {accesses_, kernel_->free_frames(), faults, counters, totals()};
}

/// A step that is shown, the warm-up and an interval each end a run of events.
Batch Simulation::up_to_next_stop(Batch events) const {
  const std::uint64_t warmup = config_.counting.warmup;
  const std::uint64_t every = config_.counting.every;
  std::uint64_t room = events.size();
  if (accesses_ < warmup) {
    room = std::min(room, warmup - accesses_);
  } else if (every > 0) {
    room = std::min(room, every - (accesses_ - warmup) % every);
  }

  if (const auto& steps = window_.steps;
      steps && (accesses_ < steps->last || window_.all_or_nothing))
    room = std::min(room, accesses_ + 1 < steps->first ? steps->first - 1 - accesses_ : 1);
  return events.first(room);
}

void Simulation::run(Batch events) {
  const bool has_steps_left = window_.steps && accesses_ < window_.steps->last;
  if (config_.os.is_modelled || config_.os.for_policy.stated_ticks || has_steps_left)
    return kernel_->run(events);

  // Nobody will look at a page table again, so the policy can have the accesses as they are.
  EventLog& log = kernel_->log();
  Pager& pager = *kernel_->pools().front().pager;
  log.keeps == EventLog::Keeps::counts ? pager.run(events) : pager.run(events, log);
  log.count(Event::access, {}, events.size());
}

void Simulation::add_step(const Reference& access) {
  Step& step = result_.steps.emplace_back(recorder_->explain(access));
  if (window_.snapshots) step.after = recorder_->snapshot();
  if (window_.tables && window_.snapshots) recorder_->add_tables(step.after);
  if (window_.contents) recorder_->add_contents(step.after);
  if (window_.tables && !window_.snapshots) recorder_->add_tlb(step.after);

  step.number = accesses_ + 1;
  const bool is_warm = step.number > config_.counting.warmup;
  if (!is_warm) step.cost = 0;
  step.counted = is_warm && (config_.counting.count_fills || !step.filled || step.refilled);
}

void Simulation::add_to_timeline(Batch events) {
  std::vector<Sample*> samples(events.size(), &result_.sampled_hits);
  for (const EventLog::Entry& entry : kernel_->log().entries) {
    if (entry.kind == Event::fault) samples[entry.cause] = &result_.sampled_faults;
    if (entry.kind == Event::dropped) samples[entry.cause] = nullptr;
  }

  std::uint64_t number = accesses_;
  for (std::size_t i = 0; i < events.size(); ++i) {
    if (events[i].is_access() && samples[i] != nullptr)
      samples[i]->add({++number, {events[i].pid, events[i].page}});
  }
}

/// Points are kept by lot, so that no loop keeps step with the sampling.
void Sample::add(const Point& point) {
  constexpr std::size_t limit = 1500;
  const auto kept = [&](const Point& each) { return scramble(each.number) % one_in == 0; };
  if (kept(point)) points.push_back(point);
  if (points.size() <= limit) return;
  one_in *= 2;
  std::erase_if(points, std::not_fn(kept));
}

Spent Simulation::spent() const {
  const std::optional<Costs>& costs = config_.os.costs;
  Spent spent = costs ? costs->of(totals(), kernel_->mmu().counters()) : Spent();
  if (costs && config_.os.daemon) spent.background = costs->of(kernel_->daemon_writes(), {}).disk;
  spent.cpu += static_cast<double>(kernel_->cycles());
  return spent;
}

RunResult Simulation::finish() {
  if (accesses_ <= config_.counting.warmup && accesses_ > 0)
    fail_at({.key = "warmup"}, "the run ends after {} references, within the warm-up", accesses_);
  window_.require_reached(accesses_);
  if (config_.counting.flush_at_end) kernel_->flush();

  // Events after the last access belong to the last interval.
  const RunningCounts last = tally();
  std::vector<RunningCounts>& tallies = result_.tallies;
  if (!tallies.empty() && tallies.back().until == accesses_) tallies.pop_back();
  if (config_.counting.every > 0) tallies.push_back(last);

  result_.counters = last.counters;
  result_.references = totals().of(Event::access);
  result_.faults = last.faults;
  result_.whole_faults += last.counters.faults;
  result_.mean_resident = kernel_->mean_resident();

  if (config_.os.is_modelled) {
    result_.os = {
        totals(), kernel_->mmu().counters(), kernel_->mmu().table_bytes(), kernel_->cycles(),
        spent(),  kernel_->log().by_process};
  }
  return std::move(result_);
}

}  // namespace pagelab
