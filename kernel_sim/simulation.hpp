#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "kernel_sim/diary.hpp"
#include "kernel_sim/os/machine.hpp"
#include "support/numbers.hpp"

namespace pagelab {

/// The steps of a run to keep, beyond its counters.
struct StepWindow {
  std::optional<Range> steps = {};  // By number, from 1.
  bool snapshots = true;            // Frames and policy state at each of those steps.
  bool timeline = false;
  bool tables = false;          // The page tables too.
  bool all_or_nothing = false;  // A reference past `steps` is an error.
  bool effects = false;         // Simulation::play will be asked for them.

  Place place = {};

  /// Throws if a run of so many references never came to the window.
  void require_reached(std::uint64_t references) const {
    if (steps && references < steps->first)
      fail_at(place, "the window lies past the last reference");
  }

  Diagnostic too_many() const {
    return {.message = fmt::format("at most {} steps can be shown here", steps->last),
            .wanted = {"window"}};
  }

  bool keeps(std::uint64_t step) const {
    if (steps && all_or_nothing && step > steps->last) throw InputError(too_many());
    return steps && step >= steps->first && step <= steps->last;
  }
};

/// An even sample of references over a whole run, however long.
struct Sample {
  struct Point {
    std::uint64_t number = 0;
    PageOf page;
  };

  std::vector<Point> points;
  std::uint64_t one_in = 1;

  void add(const Point& point);
};

struct OsResult {
  MmuCounters mmu;
  std::uint64_t table_bytes = 0;
  std::uint64_t cycles = 0;
  Spent spent;
  std::vector<PerEvent<std::uint64_t>> processes;
};

struct RunResult {
  std::uint64_t references = 0;
  std::uint64_t faults = 0;        // As count_fills says. `counters` has them all.
  std::uint64_t whole_faults = 0;  // With the fills, and those of the warm-up.
  Counters counters;
  double mean_resident = 0;
  std::optional<OsResult> os;
  std::vector<Step> steps;
  std::optional<Snapshot> start;     // Before the first step, if pages were preloaded.
  std::string_view notes;            // What the notes of a snapshot are.
  std::vector<Frame> frame_numbers;  // As in Machine.
  Sample sampled_hits;
  Sample sampled_faults;  // Apart from the hits, or rare faults would not show.
};

/// One policy with k frames, fed batch by batch. If nothing more is asked for, batches go straight
/// to the fault handler; otherwise they go there through a Kernel.
class Simulation {
 public:
  /// `config` and `futures` must outlive it.
  Simulation(const KernelConfig& config, const PolicyChoice& policy, std::uint32_t frames,
             Seed seed = {}, std::span<const Future> futures = {}, const StepWindow& window = {});

  void feed(Batch events);
  /// In place of `feed`, whatever the warm-up. Gives the faults and evictions of the accesses, and
  /// perhaps their write-backs, valid until the next call.
  std::span<const Effect> play(Batch events);
  RunResult finish();

  const KernelConfig& config() const { return config_; }
  std::uint32_t frames() const { return frames_; }
  std::uint64_t faults() const {
    return kernel_ ? kernel_->events().of(Event::fault) : pager_->counters().faults;
  }

  /// Only with the OS model.
  Spent spent() const;

 private:
  void reset_counters();
  void simulate(Batch events);
  void observe(const Reference& access);

  const KernelConfig& config_;
  std::uint32_t frames_;
  StepWindow window_;
  std::unique_ptr<Pager> pager_;
  std::unique_ptr<Kernel> kernel_;
  Machine* machine_ = nullptr;  // The kernel, if it is the whole model.
  std::uint64_t warmup_left_;
  std::uint64_t observed_ = 0;

  RunResult result_;
  Diary diary_;
};

}  // namespace pagelab
