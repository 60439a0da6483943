#pragma once

#include <fstream>

#include "grading/program/workspace.hpp"
#include "grading/verdict.hpp"
#include "plugin/build.hpp"
#include "plugin/calls.h"

namespace pagelab {

/// The calls to the first copy of a plug-in, in a file for replay.c.
class CallLog {
 public:
  void add(const PluginCall& call);
  /// Ends the writing, and returns the file's path.
  std::string finish();

 private:
  TemporaryFolder folder_;
  std::ofstream file_{folder_.file("calls"), std::ios::binary};
};

/// A C or C++ plug-in, built a second time with AddressSanitizer. pagelab itself is not built so,
/// and cannot load it. A small program makes the same calls in its place.
class Sanitizer {
 public:
  /// Builds it at a `site` in the `workspace`. Gives a notice if a plug-in that needs the check
  /// cannot have it.
  Sanitizer(const std::string& file, const BuildSite& site, const Workspace& workspace, Host& host);

  bool works() const { return !program_.empty(); }
  /// The first misuse of memory in these `calls`. It resets the workspace.
  std::optional<MisusedMemory> misuse(CallLog& calls, const Limits& limits) const;

 private:
  Outcome replay(const std::string& calls, const Limits& limits) const;

  Place source_;
  const Workspace& workspace_;
  Host& host_;
  std::string program_;
};

}  // namespace pagelab
