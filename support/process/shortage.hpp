// A compiler that finds the disk full fails just as one that finds a mistake. This tells them
// apart.
#pragma once

#include "support/process/supervisor.hpp"

namespace pagelab {

/// What the machine lacks, if that may be why `job` ended as it did. Only a supervisor may ask.
Trouble shortage_behind(const Ending& ending, const Job& job);

}  // namespace pagelab
