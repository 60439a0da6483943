// Curves that simulate several sizes of memory side by side, in the lanes of a vector.
#pragma once

#include <span>

#include "workloads/numbered_string.hpp"

namespace pagelab {

/// So many sizes go at once.
constexpr std::size_t lane_count = 16;

/// The `faults` with each of up to lane_count numbers of `frames`, on under 2^31 references.
using LaneCurve = void(const NumberedString& string, std::span<const std::uint32_t> frames,
                       std::span<std::uint64_t> faults);

LaneCurve fifo_curve;
LaneCurve clock_curve;

}  // namespace pagelab
