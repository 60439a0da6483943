// A plug-in as pagelab sees it, whatever its language.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "plugin/calls.h"
#include "plugin/shared_library.hpp"
#include "policies/policy.hpp"

namespace pagelab {

/// One call to a pagelab_state.
struct Fact {
  enum class Kind : std::uint8_t { frame, page, number };

  Kind kind;
  std::uint64_t subject;
  std::int64_t note;
};

struct Reply {
  std::int64_t victim = 0;
  std::vector<Fact> facts = {};
};

/// What a plug-in says of itself, and which hooks it has.
struct Traits {
  std::string name;
  Sees sees = Sees::references;
  Time period = 0;
  bool randomized = false;
  bool describes = false;
  bool hears_hits = false;
  bool ticks = false;
  bool attaches = false;
  bool runs_ahead = false;
};

/// Accesses that a plug-in may go through by itself, while no frame is free.
struct Errand {
  std::uint32_t copy = 0;
  Time first_time = 0;
  /// As writes if dirty. None if they are as the last errand left them.
  std::vector<Reference> frames;
  Batch accesses;
  Time period = 0;                   // Of its ticks, if it has any.
  std::vector<Time> next_uses = {};  // For each access, if it sees the future.
};

struct Choice {
  Time time = 0;
  std::int64_t victim = 0;
};

class Runtime {
 public:
  virtual ~Runtime() = default;

  virtual Reply call(const PluginCall& call) = 0;
  /// Only if it `runs_ahead`: makes all the errand's calls, and returns the victims. It stops after
  /// one that is no frame.
  virtual std::vector<Choice> run_ahead(const Errand& /*errand*/) { return {}; }
  /// Waits for any calls that are still under way, and throws if one failed.
  virtual void finish() {}

  Traits traits;
};

std::unique_ptr<Runtime> open_library(const std::string& library, Binding binding);
std::unique_ptr<Runtime> open_python(const std::string& file);

}  // namespace pagelab
