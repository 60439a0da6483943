#pragma once

#include "lab/json.hpp"
#include "lab/scenario/node.hpp"

namespace pagelab {

/// Checks a scenario's `expect` block, and returns one message for each value that differs.
/// Each entry picks results by fields such as `policy` and `frames`, and states the other fields.
Words unmet_expectations(const Node& expect, const Json& results);

}  // namespace pagelab
