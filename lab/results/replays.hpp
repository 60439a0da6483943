// The runs that a page steps through.
#pragma once

#include "lab/results/results.hpp"
#include "lab/sweep.hpp"

namespace pagelab {

/// A view knows only the answer, so a result says how its grid is to be drawn.
inline void note_grid_order(const Experiment& experiment, Json& result) {
  if (experiment.grid_by_policy) result["grid"] = "policy";
}

/// Whether a page steps through part `i` of `count`.
bool wants_replay(const Experiment& experiment, std::size_t i, std::size_t count);

/// The experiment's window, or else the first steps, and a sample of the whole run.
StepWindow replay_window(const Experiment& experiment, std::uint32_t frames);

/// Runs on one input, to be shown side by side.
Json replay_json(const std::vector<Comparison>& runs, const KernelConfig& config,
                 const Legend& legend, const Json& labels);

/// One replay for each of a few (h,k) across the plan: its policies beside `rival`.
Json replays_of(const Experiment& experiment, Input& input, const RunPlan& plan, const Json& labels,
                const PolicyChoice& rival = optimum());

}  // namespace pagelab
