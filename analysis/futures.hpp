#pragma once

#include <vector>

#include "kernel_sim/config.hpp"
#include "policies/future.hpp"
#include "workloads/recording.hpp"

namespace pagelab {

/// The future of one process's references.
Future foresee(const Recording& string, const std::vector<Page>& preload);

/// The future of each pool of frames, on that pool's own clock. `is_string` is as in Input.
std::vector<Future> foresee(const Recording& recording, const KernelConfig& config, bool is_string);

}  // namespace pagelab
