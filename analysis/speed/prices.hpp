#pragma once

#include "analysis/speed/stopwatch.hpp"

namespace pagelab {

/// The nanoseconds that one kind of event takes.
struct Price {
  Measured own;                        // In the fault handler and the policy.
  std::optional<double> calling = {};  // On top of that, to reach a plug-in's hooks.
};

struct Prices {
  Price hit;
  Price fault;
};

/// With all k frames in use.
Prices measure_prices(const PolicyChoice& policy, std::uint32_t frames);

/// Calling costs what idle hooks add to the handler. A rest far below that is lost in its noise.
Price without_calling(const Price& whole, const Price& idle, const Price& handler);

}  // namespace pagelab
