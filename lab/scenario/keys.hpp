// Every key of a scenario, described once for checking, help and the JSON Schema.
#pragma once

#include <cstdint>
#include <vector>

#include "support/options.hpp"

namespace pagelab {

struct Key {
  enum class Shape : std::uint8_t {
    one,        // A value that `option` checks.
    many,       // One value or a list of them, such as "3, 4" or [3, 4].
    section,    // A map of `children`.
    sections,   // A list of such maps.
    rows,       // A list of such maps, or of values.
    workload,   // A map of workload_keys(), and its generator's options.
    workloads,  // A list of those.
    policies,
    open,  // Whoever reads it checks it.
  };

  Option option;
  Shape shape = Shape::one;
  std::vector<Key> children = {};
  bool may_be_unknown = false;  // Left out, it is worked out, and its option's default is not used.
  bool may_be_empty = false;    // An empty list means something.
};

/// The root, a section.
const Key& scenario_keys();

/// A section: what any workload may have.
const Key& workload_keys();

/// The keys of a workload that say where its references come from. It has exactly one.
const Words& source_keys();
/// Those that say how a trace is read.
Words trace_keys();

}  // namespace pagelab
