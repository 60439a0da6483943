#pragma once

namespace pagelab {

/// Does what the command line says, and returns the exit status.
int run_command(int count, const char* const* words);

}  // namespace pagelab
