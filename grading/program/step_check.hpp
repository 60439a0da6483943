// Holds a program's lines for steps, faults and evictions against those that are wanted.
#pragma once

#include "grading/program/output.hpp"

namespace pagelab {

/// Passed, or the first difference. The `wanted` lines are those of `key`, or of another right run.
/// It marks the lines of the output that it has `taken` for them.
Finding check_steps(const Output& output, const StepLines& wanted, const AnswerKey& key,
                    const Program& program, std::vector<bool>& taken);

}  // namespace pagelab
