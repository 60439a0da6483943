// Exact competitive ratios, after Reineke and Grund (2008).
#pragma once

#include <map>
#include <string>
#include <vector>

#include "analysis/comparison.hpp"

namespace pagelab {

/// An endless input that reaches the ratio: the prefix, then the lap again and again, with its
/// pages renamed once more each time.
struct Witness {
  std::vector<Reference> prefix;
  std::vector<Reference> lap;
  std::map<Page, Page> renaming;
  std::int64_t faults = 0;  // In each lap.
  std::int64_t rival_faults = 0;

  /// The prefix and whole laps, to at least `length` references.
  std::vector<Reference> unroll(std::size_t length) const;

  /// The laps until the very same pages come again; empty if that is over `limit` references.
  std::vector<Reference> loop(std::size_t limit) const;
};

struct ExactRatio {
  Matchup of;
  Witness witness;
  std::size_t states = 0;

  /// "4/3", "2" or "unbounded".
  std::string text() const;
};

/// `rival` has the h frames. Null means OPT.
ExactRatio exact_ratio(const Matchup& of, const PolicyChoice* rival, std::size_t max_states);

}  // namespace pagelab
