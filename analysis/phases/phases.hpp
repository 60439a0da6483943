// The k-phase partition, and what a policy did in each phase.
#pragma once

#include <optional>
#include <vector>

#include "analysis/comparison.hpp"
#include "support/containers/small_counts.hpp"

namespace pagelab {

/// References count from 1, and both ends of a stretch are included.
struct Phases {
  /// At `stretch.last` the policy evicted `page`, which the phase had already asked for.
  struct NotMarking {
    Range stretch;
    Page page{};
  };

  Matchup of;
  SmallCounts lengths;
  SmallCounts new_pages;
  SmallCounts old_pages;
  SmallCounts faults;
  SmallCounts opt_faults;
  std::optional<NotMarking> not_marking;
  std::optional<Range> not_conservative;  // At most k distinct pages, and k + 1 faults.

  /// Two lower bounds on OPT's faults: from the number of phases, and from the new pages.
  std::uint64_t opt_at_least_by_phases() const {
    return (lengths.size() - 1) * (of.frames - of.opt_frames + 1);
  }
  std::uint64_t opt_at_least_by_new_pages() const { return (new_pages.sum() + 1) / 2; }
};

/// Every matchup needs its h. Every reference counts, whatever the warm-up, and so does every
/// fault.
std::vector<Phases> find_phases(Input& input, const RunPlan& plan);

}  // namespace pagelab
