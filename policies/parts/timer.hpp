#pragma once

#include "policies/policy.hpp"

namespace pagelab {

/// When a policy looks at the R bits: every so many events, or at faults.
struct Timer {
  Time period;
  bool at_faults;

  explicit Timer(const Options& options)
      : period(options.count("period")), at_faults(options.text("when") == "fault") {}

  static Option period_option() {
    return Option::count("period", 100, 1, Option::huge, "events between ticks")
        .says({"A period is {} references."});
  }
  static Option when_option(std::string help) {
    return Option::choice("when", {"timer", "fault"}, std::move(help));
  }

  bool rings(Time now) const { return !at_faults && now % period == 0; }

  void describe(State& state, Time now) const {
    if (!at_faults) state.set("events to the next tick", period - now % period);
  }
};

}  // namespace pagelab
