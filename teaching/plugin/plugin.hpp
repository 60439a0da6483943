// Policies that users write, against pagelab_policy.h.
#pragma once

#include <string>
#include <vector>

#include "kernel_sim/catalog.hpp"
#include "support/embedded.hpp"
#include "support/host.hpp"
#include "support/system.hpp"

namespace pagelab {

/// pagelab_policy.h and the example.
const std::vector<Embedded>& plugin_files();

/// The shared library for `file`: itself, or else what it compiles to in `folder`.
std::string build_plugin(const std::string& file, TemporaryFolder& folder);

/// Loads a library into this process, for good.
const PolicyKind& load_plugin(const std::string& library);

/// Builds and loads `file` to run beside the built-in policies and `others`.
const PolicyKind& load_plugin_to_run(const std::string& file,
                                     const std::vector<const PolicyKind*>& others, Host& host);

}  // namespace pagelab
