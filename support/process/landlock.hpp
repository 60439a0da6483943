// Landlock, with which any process of Linux 5.13 or later can give up its rights to files.
#pragma once

#include "support/process/job.hpp"

namespace pagelab {

// The first versions that guard each of these. Before them, the call filter has to.
inline constexpr int landlock_guards_truncation = 3;
inline constexpr int landlock_guards_signals = 6;
inline constexpr int landlock_guards_unix_sockets = 9;

/// The kernel's version of it, or 0 if it has none.
int landlock_version();

/// From now on this process reaches only the files that the confined `job` may. False if that
/// fails.
bool enter_landlock(const Job& job);

}  // namespace pagelab
