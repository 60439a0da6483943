// The keys that a sweep varies.
#pragma once

#include <string>
#include <vector>

#include "lab/json.hpp"
#include "lab/scenario/node.hpp"
#include "support/words.hpp"

namespace pagelab {

/// The most points of one sweep. Each has a run for each policy and number of frames.
inline constexpr std::size_t max_points = 10'000;

/// A key, and the values that it takes in turn.
struct Axis {
  std::string key;  // Dotted.
  std::vector<Node> values;
};

/// Those under a scenario's `sweep`.
std::vector<Axis> axes_of(const Node& sweep);

/// Makes `sweep` a flat map of dotted keys. Of two entries for one key, the later stays.
void flatten_sweep(Node& sweep);

/// The values in "2, 4", "1..8", "0.5..1.2 step 0.1" or "1KiB..1MiB step x2".
Words values_in(std::string_view text);

/// As a result shows it: a number if it is one, with sizes in bytes and times in nanoseconds.
Json swept_value(const std::string& text);

[[noreturn]] void fail_for_too_many_points();

}  // namespace pagelab
