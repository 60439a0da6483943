// Faults at every number of frames.
#pragma once

#include <optional>
#include <vector>

#include "analysis/comparison.hpp"
#include "analysis/curves/locality.hpp"
#include "support/numbers.hpp"

namespace pagelab {

struct CurvePlan {
  std::vector<PolicyChoice> policies;
  std::vector<std::uint32_t> frames;  // Ascending. None means a range chosen from the trace.
  std::vector<std::uint32_t> opt_frames = {};
  Seed seed{};
  std::uint64_t tau = 0;  // The working set's window. 0 means one chosen from the trace.

  bool needs_powers_of_two() const;
};

struct Curves {
  /// What the LRU stack says of the trace itself.
  struct Locality {
    Depths depths;
    std::uint64_t distinct_pages = 0;
    std::vector<WorkingSetSizes> working_sets = {};  // In the end, only the one chosen.
  };

  std::vector<std::uint32_t> frames;
  std::vector<std::vector<std::uint64_t>> faults;  // By policy, then by frames.
  std::vector<std::uint64_t> opt_faults;           // By h.
  std::optional<Locality> locality;                // Only for a reference string.
  std::optional<double> sample;  // The share of the pages, if the faults are estimates.
  /// Of estimates, where the true counts are likely to lie. By policy, then by frames.
  std::vector<std::vector<Range>> bounds;

  bool is_estimate(std::size_t policy) const { return sample && !bounds[policy].empty(); }
  /// Each number of frames that faults more than the one before it.
  std::vector<std::uint32_t> anomalies(std::size_t policy) const;

  /// The first number of frames with at most `faults`.
  std::optional<std::uint32_t> fewest_frames(std::size_t policy, std::uint64_t most_faults) const;
};

/// Every size up to 64 pages; past that, 64 or so sizes that are evenly spread on a log scale.
std::vector<std::uint32_t> default_sizes(std::size_t least, std::size_t most, bool powers_of_two);

/// LRU, OPT, FIFO and Clock have shortcuts. Any other policy is run once for each size.
Curves find_curves(Input& input, const CurvePlan& plan);

}  // namespace pagelab
