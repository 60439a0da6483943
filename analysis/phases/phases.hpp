// The k-phase partition, and what a policy did in each phase.
#pragma once

#include <optional>
#include <vector>

#include "analysis/comparison.hpp"

namespace pagelab {

/// References count from 1, and both ends of a stretch are included.
struct Phases {
  /// At `stretch.last` the policy evicted `page`, which the phase had already asked for.
  struct NotMarking {
    Range stretch;
    Page page{};
  };

  Matchup of;
  std::vector<std::uint64_t> lengths;
  std::vector<std::uint64_t> new_pages;
  std::vector<std::uint64_t> old_pages;
  std::vector<std::uint64_t> faults;
  std::vector<std::uint64_t> opt_faults;
  std::optional<NotMarking> not_marking;
  std::optional<Range> not_conservative;  // At most k distinct pages, and k + 1 faults.

  /// Two lower bounds on OPT's faults: from the number of phases, and from the new pages.
  std::uint64_t opt_at_least_by_phases() const {
    return (lengths.size() - 1) * (of.frames - of.opt_frames + 1);
  }
  std::uint64_t opt_at_least_by_new_pages() const;
};

/// Every matchup needs its h. Every reference counts, whatever the warm-up, and so does every
/// fault.
std::vector<Phases> find_phases(Input& input, const RunPlan& plan);

}  // namespace pagelab
