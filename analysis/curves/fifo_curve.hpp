#pragma once

#include <span>

#include "workloads/numbered_string.hpp"

namespace pagelab {

/// So many sizes go at once, in one cache line for each page.
constexpr std::size_t fifo_lanes = 16;

/// FIFO's `faults` with each of up to fifo_lanes numbers of `frames`, on under 2^31 references.
void fifo_curve(const NumberedString& string, std::span<const std::uint32_t> frames,
                std::span<std::uint64_t> faults);

}  // namespace pagelab
