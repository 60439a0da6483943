#pragma once

#include <map>
#include <vector>

#include "mmu/types.hpp"

namespace pagelab {

/// An endless input that reaches a ratio: the prefix, then the lap again and again, with its
/// pages renamed once more each time.
struct Witness {
  std::vector<Reference> prefix;
  std::vector<Reference> lap;
  std::map<Page, Page> renaming;
  double faults = 0;  // In each lap. For a randomized policy, the expectation.
  std::int64_t rival_faults = 0;

  /// Sets the renaming. The lap ends as it began, with `after` in the roles of `before`.
  void rename_roles(const std::vector<Page>& before, const std::vector<Page>& after);

  /// The prefix and whole laps, to at least `length` references.
  std::vector<Reference> unroll(std::size_t length) const;

  /// The laps until the very same pages come again; empty if that is over `limit` references.
  std::vector<Reference> loop(std::size_t limit) const;
};

}  // namespace pagelab
