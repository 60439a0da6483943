// The least that any demand pager pays, if a fault costs 1 and a write-back `write_cost`.
// To find it is NP-complete (Beckmann, Gibbons, Haeupler and McGuffey, 2020).
#pragma once

#include "analysis/comparison.hpp"

namespace pagelab {

/// A proven lower bound, and the cost of a real schedule.
struct CostBounds {
  double low = 0;
  double high = 0;

  bool meet() const { return low == high; }
};

/// Every fill counts, and pages that are dirty at the end cost nothing. `input` must be a string,
/// and `write_cost` a whole number of thousandths. No run of the `rivals` within so many frames
/// costs less than the upper bound.
CostBounds least_disk_cost(Input& input, std::uint32_t frames, double write_cost,
                           const RunPlan& rivals = {});

}  // namespace pagelab
