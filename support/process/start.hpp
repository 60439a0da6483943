// Turns a new process into a job. Every job is confined here, and every job ends in an exec.
#pragma once

#include "support/process/supervisor.hpp"

namespace pagelab {

/// No file of a job with limits is longer, even a sparse one.
inline constexpr std::uint64_t longest_file = std::uint64_t{8} << 30;

struct Started {
  int process = -1;
  int listener = -1;  // For the broker, if there is one.
  Trouble trouble = {};
};

/// Returns once the job's program runs, or cannot.
Started start_job(const Job& job, const ChildEnds& ends);

/// But for the standard streams. Other jobs' connections must not stay open in this process.
void close_all_but(std::vector<int> kept);

}  // namespace pagelab
