#pragma once

#include "policies/policy.hpp"

namespace pagelab {

/// When a policy looks at the R bits: every so many events, at faults, or at stated ticks.
class Timer {
 public:
  explicit Timer(const Setup& setup, bool at_faults = false)
      : period_(setup.options.count("period")), at_faults_(at_faults) {
    if (at_faults || setup.kernel.stated_ticks) return;
    (setup.options.text("tick") == "before" ? period_before_ : period_after_) = period_;
  }

  static Option period_option() {
    return Option::count("period", 100, 1, Option::huge, "events between ticks")
        .says({"A period is {} references."});
  }

  static Option tick_option() {
    return Option::choice("tick", {"after", "before"},
                          "whether a tick comes after the last event of its period, or before it")
        .says({"", "But that comes just before the last reference of the period."});
  }

  static Option when_option(std::string help) {
    return Option::choice("when", {"timer", "fault"}, std::move(help));
  }

  Time period() const { return period_; }
  bool at_faults() const { return at_faults_; }
  bool by_period() const { return period_before_ != 0 || period_after_ != 0; }

  bool rings_before(Time now) const { return period_before_ != 0 && now % period_before_ == 0; }
  bool rings_after(Time now) const { return period_after_ != 0 && now % period_after_ == 0; }

  /// Only if it goes by its period.
  Time events_left(Time now) const { return period_ - now % period_; }

 private:
  Time period_;
  bool at_faults_;
  // The one that is in use is the period, and the other is 0.
  Time period_before_ = 0;
  Time period_after_ = 0;
};

}  // namespace pagelab
