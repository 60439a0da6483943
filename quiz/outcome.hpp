// What a search for a quiz asks of a short string, up to millions of times.
#pragma once

#include "quiz/play.hpp"

namespace pagelab {

struct Tally {
  std::size_t faults = 0;
  std::size_t evictions = 0;
  bool hangs_on_tie = false;  // Another way to break ties would change a victim.

  bool operator==(const Tally&) const = default;
};

/// By the fault handler, from empty frames.
Tally played_outcome(const Matchup& of, const std::vector<Convention>& tie_breaks,
                     const std::vector<Reference>& references);

/// The same without the cost of setting up a handler. It covers FIFO, LRU and OPT, on strings as
/// short as most quizzes have.
std::optional<Tally> quick_outcome(const Matchup& of, const std::vector<Reference>& references);

}  // namespace pagelab
