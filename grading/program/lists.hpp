// The lists over which a line can be repeated, such as the page table.
#pragma once

#include <string>

#include "grading/task.hpp"
#include "lab/json.hpp"

namespace pagelab {

/// The fields that each item of a `list` has.
Words item_names(const std::string& list);

/// Those items, as `memory` has them in the `result` of `run`.
Json items_of(const std::string& list, const Snapshot& memory, const RunResult& result,
              const RunSpec& run);

}  // namespace pagelab
