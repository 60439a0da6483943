#pragma once

#include <vector>

#include "kernel_sim/config.hpp"
#include "policies/future.hpp"
#include "workloads/recording.hpp"

namespace pagelab {

/// The future of one process's references.
Future foresee(const Recording& string, const std::vector<Page>& preload);

/// The future of each pool of frames, on that pool's own clock.
std::vector<Future> foresee_pools(const Recording& recording, const KernelConfig& config);

}  // namespace pagelab
