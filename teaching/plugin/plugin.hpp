// Policies that users write, against pagelab_policy.h.
#pragma once

#include <string>
#include <vector>

#include "kernel_sim/catalog.hpp"
#include "support/host.hpp"

namespace pagelab {

/// Loads what build_plugin gave, for good.
const PolicyKind& load_plugin(const std::string& built);

/// Builds and loads `file` to run beside the built-in policies and `others`.
const PolicyKind& load_plugin_to_run(const std::string& file,
                                     const std::vector<const PolicyKind*>& others, Host& host);

/// After the work, and before its results are trusted: throws if a plug-in's last calls failed.
void finish_plugins();

}  // namespace pagelab
