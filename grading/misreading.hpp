// A student's misstep is simulated as a right run on changed references.
#pragma once

#include "grading/task.hpp"

namespace pagelab {

/// The events of `run` after its mask, changed so that they give what its misstep would.
std::vector<Reference> as_taken(const RunSpec& run);

}  // namespace pagelab
