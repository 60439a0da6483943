// A shell exits with 139 if its command crashed, and also if that command's main returned 139.
#pragma once

#include "support/process/child.hpp"

namespace pagelab {

/// Runs a `command` of sh as `job`, and gives the ending of the command, not that of the shell.
Outcome run_in_shell(const std::string& command, Job job);

}  // namespace pagelab
