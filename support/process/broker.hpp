// Some system calls are right or wrong by what they aim at, which a filter cannot see. The linker
// has to chmod its output, but nothing may chmod the instructor's files. So the filter holds such
// a call, and the supervisor answers it here.
#pragma once

#include "support/process/job.hpp"

namespace pagelab {

/// Answers the call that waits at `listener`.
void answer_held_call(int listener, const Job& job);

}  // namespace pagelab
