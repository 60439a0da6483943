#pragma once

#include "grading/program/output.hpp"

namespace pagelab {

/// Whether some right run of `meant` explains all of the `output`, and if not, the first
/// difference.
Finding judged(const Output& output, const Task& meant, const Program& program);

/// For an `output` that is not right: how many of its lines are, and the first that are not.
LineCount counted_lines(const Output& output, const Task& meant, const Program& program);

}  // namespace pagelab
