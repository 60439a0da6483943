// Policies that users write, against pagelab_policy.h.
#pragma once

#include <list>

#include "kernel_sim/catalog.hpp"
#include "plugin/runtime.hpp"
#include "support/cleanup.hpp"
#include "support/host.hpp"

namespace pagelab {

/// A plug-in that is ready to run. It must outlive its pagers.
class Plugin {
 public:
  /// `built` is what build_plugin made of `file`. Errors name `file`.
  Plugin(const std::string& file, const std::string& built);
  Plugin(const std::string& file, std::unique_ptr<Runtime> runtime);
  Plugin(const Plugin&) = delete;
  Plugin& operator=(const Plugin&) = delete;

  const PolicyKind& kind() const { return kind_; }
  const Traits& traits() const { return runtime_->traits; }
  const Place& place() const { return place_; }

  std::uint32_t new_copy() { return ++copies_; }
  Reply call(const PluginCall& call) {
    if (on_call) on_call(call);
    return runtime_->call(call);
  }

  std::vector<Choice> run_ahead(const Errand& errand) { return runtime_->run_ahead(errand); }

  /// After the work, and before its results are trusted: throws if its last calls failed.
  void finish() { runtime_->finish(); }

  /// Hears each call: before it is made, or afterwards if the plug-in has run ahead.
  std::function<void(const PluginCall&)> on_call;
  /// Hears why a result may not be what its user expects.
  std::function<void(const Diagnostic&)> on_doubt;

 private:
  PolicyKind kind_made_by(std::uint32_t creation);

  Place place_;
  std::unique_ptr<Runtime> runtime_;
  PolicyKind kind_;
  PolicyKind idle_kind_;
  std::uint32_t copies_ = 0;
};

/// The plug-ins that run in this process, beside the built-in policies.
class Plugins {
 public:
  /// Builds and loads `file`.
  const PolicyKind& load(const std::string& file, Host& host);
  /// The same, for a policy that will be asked for by its name.
  const PolicyKind& add(const std::string& file, Host& host);

  const std::vector<const PolicyKind*>& kinds() const { return kinds_; }
  void finish() {
    for (Plugin& plugin : plugins_) plugin.finish();
  }

 private:
  std::list<TemporaryFolder> folders_;
  std::list<Plugin> plugins_;
  std::vector<const PolicyKind*> kinds_;
};

}  // namespace pagelab
