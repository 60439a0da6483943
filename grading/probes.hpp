// On a lab's own input, a faulty random policy often has as many faults as an honest one. On these
// inputs it has not.
#pragma once

#include "grading/task.hpp"

namespace pagelab {

struct Probe {
  std::string description;
  std::shared_ptr<const Task> task;
};

/// A right program may have no room for an input that is longer than the lab's. It then fails the
/// `control`, which any choice of victims passes, and gets the short probes instead.
struct Probes {
  std::vector<Probe> long_ones = {};
  std::shared_ptr<const Task> control = {};
  std::vector<Probe> short_ones = {};
};

/// They use only the pages of `run`, and have at most `longest` references or as many as it has.
/// There are none unless it chooses by chance.
Probes probes_for(const RunSpec& run, std::size_t longest);

}  // namespace pagelab
