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
  if (events.front().is_access() && window_.keeps(accesses_ + 1)) {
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

  if (done > 0 && accesses_ == config_.counting.warmup) {
    result_.whole_faults = kernel_->counters().faults;
    kernel_->reset_counters();
  }
  return events.size();
}

/// No access that is shown, or that is past the warm-up, may run in one go with those before it.
Batch Simulation::up_to_next_stop(Batch events) const {
  std::uint64_t room = events.size();
  if (accesses_ < config_.counting.warmup)
    room = std::min(room, config_.counting.warmup - accesses_);

  if (const auto& steps = window_.steps;
      steps && (accesses_ < steps->last || window_.all_or_nothing))
    room = std::min(room, accesses_ + 1 < steps->first ? steps->first - 1 - accesses_ : 1);
  return events.first(room);
}

void Simulation::run(Batch events) {
  const bool has_steps_left = window_.steps && accesses_ < window_.steps->last;
  if (config_.os.is_modelled || has_steps_left) return kernel_->run(events);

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
  if (window_.tables && !window_.snapshots) recorder_->add_tlb(step.after);

  step.number = accesses_ + 1;
  const bool is_warm = step.number > config_.counting.warmup;
  if (!is_warm) step.cost = 0;
  step.counted = is_warm && (config_.counting.count_fills || !step.filled);
}

void Simulation::add_to_timeline(Batch events) {
  std::vector<bool> faults(events.size());
  for (const EventLog::Entry& entry : kernel_->log().entries) {
    if (entry.kind == Event::fault) faults[entry.cause] = true;
  }

  std::uint64_t number = accesses_;
  for (std::size_t i = 0; i < events.size(); ++i) {
    Sample& sample = faults[i] ? result_.sampled_faults : result_.sampled_hits;
    if (events[i].is_access()) sample.add({++number, {events[i].pid, events[i].page}});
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
  spent.cpu += static_cast<double>(kernel_->cycles());
  return spent;
}

RunResult Simulation::finish() {
  window_.require_reached(accesses_);

  const Counters counters = result_.counters = kernel_->counters();
  result_.references = totals().of(Event::access);
  result_.faults = counters.faults - (config_.counting.count_fills ? 0 : counters.fills);
  result_.whole_faults += counters.faults;
  result_.mean_resident = kernel_->mean_resident();

  if (config_.os.is_modelled) {
    result_.os = {kernel_->mmu().counters(), kernel_->mmu().table_bytes(), kernel_->cycles(),
                  spent(), kernel_->log().by_process};
  }
  return std::move(result_);
}

}  // namespace pagelab
