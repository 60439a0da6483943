// Policies by name.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "kernel_sim/pager.hpp"
#include "policies/future.hpp"

namespace pagelab {

struct PolicyKind {
  PolicyInfo info;
  Sees sees = Sees::references;
  std::function<std::unique_ptr<Pager>(const Setup&, const Future&)> make;
  bool foreign = false;  // A plug-in. It cannot be copied, and runs alone in case it has globals.

  // Only a plug-in has these, which are for timing it.
  std::function<void()> wait = {};   // Until it has dealt with all calls so far.
  const PolicyKind* idle = nullptr;  // It is called alike, but its hooks do nothing.
};

/// The built-in policies, as listed in policies/CMakeLists.txt.
const std::vector<PolicyKind>& built_in_policies();

/// A policy with its options.
struct PolicyChoice {
  const PolicyKind* kind = nullptr;
  Options options;
  Opener open = open_file;
  std::string spelling = {};  // Its name or alias as it was written, in lower case.
  bool has_twin = false;      // It is listed again under another spelling.
  Words swept = {};           // Its options that a sweep varies.

  const PolicyInfo& info() const { return kind->info; }
  std::string label() const { return info().name + options.suffix(); }
  /// The same, but they tell twins apart.
  std::string own_name() const { return has_twin ? spelling : info().name; }
  std::string own_label() const { return own_name() + options.suffix(); }
  /// A plug-in may draw random numbers without saying so.
  bool may_vary() const { return info().randomized || kind->foreign; }
  bool can_be_sampled() const { return info().can_be_sampled(options); }
  /// Whether it is OPT, and no tie is stated.
  bool has_open_ties() const {
    return info().choice == Latitude::never_used_again && !options.given("tie");
  }
  bool needs_future() const { return kind->sees >= Sees::lookahead; }

  /// The value of one of its bounds, if it has that one.
  std::optional<double> proven(Bound PolicyInfo::* which, double h, double k) const {
    const Bound bound = info().*which;
    return bound != nullptr ? bound(options, h, k) : std::nullopt;
  }

  /// `future` must outlive the pager. Without one, an offline policy sees no page ever again.
  std::unique_ptr<Pager> make(std::uint32_t frames, Seed seed = {}, const Future* future = nullptr,
                              KernelSettings kernel = {}) const;
};

/// By name, title or alias, in any letter case, among `more` and then the built-in policies. Spaces
/// may stand for hyphens. Null if there is none.
const PolicyKind* policy_called(std::string_view name,
                                const std::vector<const PolicyKind*>& more = {});
/// The same, with an error if there is none.
PolicyChoice find_policy(std::string_view name, const std::vector<const PolicyKind*>& more = {});

/// A built-in policy from text such as "clock:load_bit=0".
PolicyChoice parse_policy(std::string_view text);

}  // namespace pagelab
