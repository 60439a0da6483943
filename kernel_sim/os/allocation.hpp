#pragma once

#include <vector>

#include "kernel_sim/config.hpp"

namespace pagelab {

/// The frames of each pool. Every pool has at least one.
std::vector<std::uint32_t> allocate(const OsConfig& config, std::uint32_t frames);

/// The fewest frames that hold the preload, and give every pool its due.
std::uint64_t least_frames(const KernelConfig& config);

}  // namespace pagelab
