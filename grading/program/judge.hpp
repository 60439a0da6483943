#pragma once

#include "grading/program/output.hpp"

namespace pagelab {

/// Whether some right run of `meant` explains all of the `output`, and if not, the first
/// difference.
Finding judged(const Output& output, const Task& meant, const Program& program);

/// It is worked out once for the class.
const AnswerKey& key_for(const Task& task, const Program& program);

}  // namespace pagelab
