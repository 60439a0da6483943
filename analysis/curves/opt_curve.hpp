#pragma once

#include <span>
#include <vector>

#include "policies/future.hpp"

namespace pagelab {

/// The most memory that opt_curve takes for each reference.
constexpr std::uint64_t opt_curve_bytes = 32;

/// OPT's faults after `warmup` references with each number of `frames`, which ascend.
std::vector<std::uint64_t> opt_curve(const Future& future, std::span<const std::uint32_t> frames,
                                     std::uint64_t warmup);

}  // namespace pagelab
