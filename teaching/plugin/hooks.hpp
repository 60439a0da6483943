// A plug-in as pagelab sees it, whatever its language. pagelab_policy.h explains the hooks.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "support/random.hpp"
#include "teaching/plugin/pagelab_policy.h"

namespace pagelab {

/// One call to a pagelab_state.
struct Fact {
  enum class Kind : std::uint8_t { frame, page, number };

  Kind kind;
  std::uint64_t subject;
  std::int64_t note;
};

/// One copy of a plug-in's policy.
class Hooks {
 public:
  virtual ~Hooks() = default;

  virtual void on_load(const pagelab_access& access) = 0;
  virtual void on_hit(const pagelab_access& access) = 0;
  virtual void on_remove(std::uint32_t frame) = 0;
  virtual std::int64_t victim(std::uint64_t wanted) = 0;
  virtual std::vector<Fact> describe() = 0;
};

class Plugin {
 public:
  virtual ~Plugin() = default;

  virtual std::shared_ptr<Hooks> create(std::uint32_t frames, Seed seed) = 0;
  /// Waits for any calls that are still under way, and throws if one failed.
  virtual void finish() {}

  std::string name;
  bool randomized = false;
  bool describes = false;
};

/// The library stays loaded for good.
std::unique_ptr<Plugin> open_library(const std::string& library);
std::unique_ptr<Plugin> open_python(const std::string& file);

}  // namespace pagelab
