#pragma once

#include "policies/policy.hpp"

namespace pagelab {

/// When a policy looks at the R bits: every so many events, at faults, or at stated ticks.
struct Timer {
  Time period;
  bool at_faults;
  bool by_period;

  explicit Timer(const Setup& setup)
      : period(setup.options.count("period")),
        at_faults(setup.options.text("when") == "fault"),
        by_period(!at_faults && !setup.kernel.stated_ticks) {}

  static Option period_option() {
    return Option::count("period", 100, 1, Option::huge, "events between ticks")
        .says({"A period is {} references."});
  }
  static Option when_option(std::string help) {
    return Option::choice("when", {"timer", "fault"}, std::move(help));
  }

  bool rings(Time now) const { return by_period && now % period == 0; }

  void describe(State& state, Time now) const {
    if (by_period) state.set("events to the next tick", period - now % period);
  }
};

}  // namespace pagelab
