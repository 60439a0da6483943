#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "kernel_sim/catalog.hpp"
#include "kernel_sim/config.hpp"
#include "kernel_sim/step.hpp"
#include "support/numbers.hpp"

namespace pagelab {

/// The steps of a run to keep, beyond its counters.
struct StepWindow {
  std::optional<Range> steps = {};  // By number, from 1.
  bool snapshots = true;            // Frames and policy state at each of those steps.
  bool timeline = false;
  bool tables = false;          // The page tables too.
  bool contents = false;        // And the frames' bits and bytes, and a TLB of any size.
  bool all_or_nothing = false;  // A reference past `steps` is an error.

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

/// The counts since the warm-up, as they stood after one access.
struct RunningCounts {
  std::uint64_t until = 0;  // The number of that access.
  std::uint32_t free_frames = 0;
  std::uint64_t faults = 0;  // As count_fills says.
  Counters counters;
  EventCounts events{};
};

struct OsResult {
  EventCounts totals{};
  MmuCounters mmu;
  std::uint64_t table_bytes = 0;
  std::uint64_t cycles = 0;
  Spent spent;
  std::vector<EventCounts> processes;
};

struct RunResult {
  std::uint64_t references = 0;
  std::uint64_t faults = 0;        // As count_fills says. `counters` has them all.
  std::uint64_t whole_faults = 0;  // With the fills, and those of the warm-up.
  Counters counters;
  double mean_resident = 0;
  std::optional<OsResult> os;
  std::vector<RunningCounts> tallies;  // One for each interval of the counts over time.
  std::vector<Step> steps;
  std::optional<Snapshot> start;     // Before the first step, if pages were preloaded.
  std::string_view notes;            // What the notes of a snapshot are.
  std::vector<Frame> frame_numbers;  // Of the first frames, if a table states them.
  Sample sampled_hits;
  Sample sampled_faults;  // Apart from the hits, or rare faults would not show.
};

class Kernel;
class StepRecorder;

/// One policy with k frames, fed batch by batch. It decides what is counted and what is shown.
class Simulation {
 public:
  /// `config` and `futures` must outlive it.
  Simulation(const KernelConfig& config, const PolicyChoice& policy, std::uint32_t frames,
             Seed seed = {}, std::span<const Future> futures = {}, const StepWindow& window = {});
  ~Simulation();

  void feed(Batch events);
  /// Takes some of the events, but none after one that is not a plain hit. Returns how many.
  std::size_t feed_to_trap(Batch events);
  /// For speed only: these events will soon be fed in that way.
  void prefetch(Batch events) const;

  /// In place of `feed`, whatever the warm-up. The entries are valid until the next call. Those of
  /// a bare run are only its faults, fills and evictions.
  std::span<const EventLog::Entry> play(Batch events);

  RunResult finish();

  const KernelConfig& config() const { return config_; }
  std::uint32_t frames() const;

  bool is_killed(Pid pid) const;

  /// These two are only for the OS model.
  const EventCounts& totals() const;
  Spent spent() const;

 private:
  Batch up_to_next_stop(Batch events) const;
  std::size_t advance(Batch events, bool stops_at_trap);
  void run(Batch events);
  void add_step(const Reference& access);
  void add_to_timeline(Batch events);
  void pass_stop();
  RunningCounts tally() const;

  const KernelConfig& config_;
  StepWindow window_;
  std::unique_ptr<Kernel> kernel_;
  std::unique_ptr<StepRecorder> recorder_;  // If steps are shown.
  std::uint64_t accesses_ = 0;              // With those of the warm-up.
  RunResult result_;
};

}  // namespace pagelab
