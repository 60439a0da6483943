// The runs that a report steps through.
#pragma once

#include <cstdint>
#include <vector>

#include "lab/commands/task.hpp"

namespace pagelab {

/// The scenario's window, or else the first steps, and a sample of the whole run.
StepWindow report_watch(const Task& task, std::uint32_t frames);

/// Runs on one input, to be shown side by side.
Json view_json(const std::vector<Comparison>& runs, const KernelConfig& config,
               const Legend& legend, const Json& labels);

/// One view for each of the plan's first few (h,k): its policies beside `rival`.
Json step_views(const Task& task, Input& input, const RunPlan& plan, const Json& labels,
                const PolicyChoice& rival = optimum());

}  // namespace pagelab
