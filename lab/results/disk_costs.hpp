// The figures of a run when writes cost.
#pragma once

#include <map>

#include "analysis/disk/least_cost.hpp"
#include "lab/results/results.hpp"
#include "support/host.hpp"

namespace pagelab {

/// Prices the runs on one input. It finds the optimum once for each h.
class DiskPricer {
 public:
  /// Without an `input` to replay, there is no optimum. `place` is that of the price. The `rivals`
  /// are all the runs on that input, in whichever shard they are.
  DiskPricer(double write_cost, Place place, Input* input, RunPlan rivals, Host& host)
      : write_cost_(write_cost),
        place_(std::move(place)),
        input_(input),
        rivals_(std::move(rivals)),
        host_(host) {}

  DiskFigures figures_of(const Comparison& result);

 private:
  bool can_find_optimum() const;
  DiskOptimum against_optimum(const Comparison& result, double cost);
  void test_bound(const Comparison& result, CostBounds whole, DiskOptimum& figures) const;
  double mean_cost(const std::vector<Traffic>& trials) const;
  double cost_of(std::uint64_t faults, std::uint64_t writebacks) const;

  double write_cost_;
  Place place_;
  Input* input_;
  RunPlan rivals_;
  Host& host_;
  std::map<std::uint32_t, CostBounds> least_;
};

}  // namespace pagelab
