// From a plug-in's source to something that runs.
#pragma once

#include "support/child.hpp"
#include "support/cleanup.hpp"
#include "support/embedded.hpp"

namespace pagelab {

/// pagelab_policy.h, the examples, and the programs that run a plug-in in a child process.
const std::vector<Embedded>& plugin_files();

enum class Language : std::uint8_t { c, cpp, python, compiled };
Language language_of(const std::string& file);

/// The command that starts Python. If there is none, the error says that `file` needs it.
Words python_for(const std::string& file);

/// Compiles a C or C++ `file`, with `more` arguments after it. `folder` gets the header.
Outcome compile_plugin(const std::string& file, TemporaryFolder& folder, const Words& more);

/// What load_plugin takes for `file`: itself, or else what it compiles to in `folder`.
std::string build_plugin(const std::string& file, TemporaryFolder& folder);

}  // namespace pagelab
