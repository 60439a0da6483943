// A seccomp filter for the system calls that get past Landlock.
#pragma once

#include "support/process/confinement.hpp"

namespace pagelab {

/// The compiled filter that goes with the rest of `confinement`.
std::string call_filter_for(const Confinement& confinement);

/// Puts this process under its filter. Returns the descriptor on which the broker is to listen, 0
/// if there is no broker, or -1 if it fails.
int enter_call_filter(const Confinement& confinement);

}  // namespace pagelab
