// Where several totals are right: OPT's ties, and a program's own random numbers.
#pragma once

#include <map>

#include "grading/program/values.hpp"

namespace pagelab {

struct Bounds {
  double low = 0;
  double high = 0;

  bool holds(double value) const { return value >= low && value <= high; }
};

struct Figures {
  Json values;                           // As result_values gives them.
  std::map<std::string, Bounds> leeway;  // For those that a right program may give otherwise.
  double flushed = 0;                    // The most write-backs that can come without an eviction.

  Bounds bounds_of(const std::string& name) const;
  /// Of only those runs that have so many `faults` and `writebacks`.
  Figures within(Bounds faults, Bounds writebacks) const;
};

Figures figures_of(const RunSpec& run);
/// It is worked out once for the class.
const Figures& figures_for(const Task& task);

}  // namespace pagelab
