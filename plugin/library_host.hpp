// What host.py is to a Python plug-in, a second pagelab is to a graded library. It hears the same
// requests and gives the same replies, and knows nothing of the lab.
#pragma once

#include "plugin/shared_library.hpp"
#include "support/words.hpp"

namespace pagelab {

Words library_host_command(const std::string& library, Binding binding);

/// Whether these arguments of main are such a command.
bool is_library_host_command(const Words& arguments);
/// Serves the channel until it closes, and returns an exit status.
int host_library(const Words& arguments);

}  // namespace pagelab
