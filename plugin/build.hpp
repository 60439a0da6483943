// From a plug-in's source to something that runs.
#pragma once

#include <functional>

#include "plugin/shared_library.hpp"
#include "support/embedded.hpp"
#include "support/error.hpp"
#include "support/process/child.hpp"

namespace pagelab {

/// pagelab_policy.h, the examples, and the programs that run a plug-in in a child process.
const std::vector<Embedded>& plugin_files();

enum class Language : std::uint8_t { c, cpp, python, compiled };
Language language_of(const std::string& file);
/// For the library that `file` is, or compiles to.
Binding binding_for(const std::string& file);

/// The command that starts Python. If there is none, the error says that `file` needs it.
Words python_for(const std::string& file);

inline constexpr Limits build_limits{.seconds = 60, .memory = std::uint64_t{4} << 30};

/// Throws, with what the `tool` said.
[[noreturn]] void fail_to_build(const Place& place, std::string_view tool, const Outcome& outcome);

/// Where a plug-in is built. A graded one is built from a copy, and confined.
struct BuildSite {
  std::string source;  // The plug-in's path for a command that runs there.
  std::string folder;  // For what is built.
  std::function<Outcome(const Words& command)> run = [](const Words& command) {
    return run_to_end({.command = command, .limits = build_limits});
  };

  std::string file(const std::string& name) const { return folder + "/" + name; }
};

/// Compiles a C or C++ `file`, with `more` arguments after it. The site's folder gets the header.
Outcome compile_plugin(const std::string& file, const BuildSite& site, const Words& more);

/// What a Plugin takes for `file`: the site's source, or else what that compiles to.
std::string build_plugin(const std::string& file, const BuildSite& site);

}  // namespace pagelab
