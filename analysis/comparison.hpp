// Policies with k frames, alone or against the offline optimum with h.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "analysis/input.hpp"
#include "kernel_sim/os/scheduler.hpp"

namespace pagelab {

/// One row of the results.
struct Matchup {
  const PolicyChoice* policy = nullptr;
  std::uint32_t frames = 0;
  std::uint32_t opt_frames = 0;  // 0 for no comparison.
  bool one_pool = false;  // It stands in for OPT, so its frames are not divided between processes.

  /// Whether the two differ at most in h.
  bool is_same_run(const Matchup& other) const {
    return policy == other.policy && frames == other.frames;
  }
};

struct RunPlan {
  std::vector<Matchup> matchups;
  Seed seed{};
  std::uint64_t trials = 1;
  StepWindow window = {};
  bool adaptive = false;  // The input was made from the policy's coins, so it has no expectation.
  bool keeps_order = false;  // Of a timed schedule.
};

struct Estimate {
  double mean = 0;
  double ci95 = 0;  // Half the width of the interval, by Student's t.
};

struct Judgement {
  std::uint64_t opt_faults = 0;
  std::optional<double> ratio;
  std::optional<double> bound;
  std::optional<double> young_bound;
  std::uint64_t uncounted_opt_faults = 0;
  // A theorem is about a whole run, so these count the fills and the warm-up too.
  std::uint64_t tested_opt_faults = 0;
  std::optional<double> tested_faults;
  std::optional<double> limit;  // bound * OPT + k
  std::optional<bool> within_bound;
};

/// What one trial asked of the disk.
struct Traffic {
  std::uint64_t faults = 0;
  std::uint64_t whole_faults = 0;  // With the fills and the warm-up.
  std::uint64_t writebacks = 0;
};

struct Comparison {
  Matchup of;
  std::shared_ptr<const RunResult> run;  // The first trial.
  std::optional<Estimate> trials = {};
  std::optional<double> expected_faults = {};
  std::optional<Estimate> whole_trials = {};  // The same two, with the fills and the warm-up.
  std::optional<double> whole_expected_faults = {};
  std::optional<Judgement> judgement = {};
  std::optional<Timing> timing = {};
  std::vector<Traffic> traffic = {};  // Of each trial.
};

/// The coins of a policy in one trial.
inline Seed trial_seed(Seed seed, std::uint64_t trial) { return derive(seed, "policy", trial); }

/// Refuses an input with more steps than the `window` must show, before it is all held in memory.
inline void limit_to(const StepWindow& window, Input& input) {
  if (window.steps && window.all_or_nothing)
    input.limit_length(window.steps->last, window.too_many());
}

/// One result for each matchup. No run is done twice: OPT runs once for each h.
std::vector<Comparison> compare(Input& input, const RunPlan& plan);

Estimate estimate(const std::vector<double>& samples);

/// Whether `value` is at most `limit`, which may have been rounded down.
inline bool is_within(double value, double limit) { return value <= limit * (1 + 1e-12); }

/// Judges `result` against OPT's run with h frames.
Judgement judge(const Comparison& result, const RunResult& opt, const KernelConfig& config);

/// A pass that simulates, and hands its result to `done`.
InputPass simulation_pass(const Input& input, const KernelConfig& config,
                          const PolicyChoice& policy, std::uint32_t frames, Seed seed,
                          const StepWindow& window, std::function<void(RunResult)> done);

const PolicyChoice& optimum();

}  // namespace pagelab
