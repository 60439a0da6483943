// Between pagelab and each child stands a small process that watches it. It inherits whatever the
// child leaves behind, and sees pagelab end even by kill -9. So nothing outlives its job.
#pragma once

#include "support/process/job.hpp"

namespace pagelab {

/// The child's ends of the connections to pagelab.
struct ChildEnds {
  int lifeline = -1;  // The JobReport goes here. When pagelab closes it, the job is killed.
  int channel = -1;
  int out = -1;
  int err = -1;
  int reader = 0;  // The thread at their other ends.
};

/// A failure that is the machine's, and not the job's.
struct Trouble {
  enum class Step : std::uint8_t { none, start, confine, write, watch };

  Step step = Step::none;
  int error = 0;  // An errno.
};

struct JobReport {
  Ending ending = {};
  Trouble trouble = {};
};

/// Call it in a new process, which it ends.
[[noreturn]] void supervise(const Job& job, const ChildEnds& ends);

}  // namespace pagelab
