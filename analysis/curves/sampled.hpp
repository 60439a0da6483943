// Curves from a sample of the pages, with the frames scaled to match (Waldspurger and others, FAST
// 2015 and ATC 2017).
#pragma once

#include "analysis/curves/curves.hpp"

namespace pagelab {

/// With fewer frames than this in the sample, chance decides too much.
constexpr std::uint32_t least_sampled_frames = 100;

/// Whether the references, were they all of one process, would settle every fault.
bool can_sample(const Input& input);

/// It leaves out the sizes that are too small to sample. If all are, the curves are exact. So is
/// that of a policy which a sample cannot estimate.
Curves sample_curves(Input& input, const CurvePlan& plan, double rate);

}  // namespace pagelab
