#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>

#include "support/process/job.hpp"

namespace pagelab {

/// The time on the clock and the memory that one submission may take. The time is shared out in
/// turns, so that a check which never ends leaves enough for the others.
class Budget {
 public:
  explicit Budget(double seconds = HUGE_VAL, std::uint64_t bytes = UINT64_MAX)
      : seconds_(seconds), turn_ends_(seconds), bytes_(bytes) {}

  /// The next turn gets this `share` of the time that is left.
  void start_turn(double share) { turn_ends_ = used() + share * (seconds_ - used()); }

  double left_of_turn() const { return turn_ends_ - used(); }
  bool turn_is_over() const { return left_of_turn() <= 0; }

  Limits within(Limits limits) const {
    limits.wall_seconds = left_of_turn();
    limits.memory = std::min(limits.memory, bytes_);
    return limits;
  }

 private:
  using Clock = std::chrono::steady_clock;

  double used() const { return std::chrono::duration<double>(Clock::now() - started_).count(); }

  Clock::time_point started_ = Clock::now();
  double seconds_;
  double turn_ends_;
  std::uint64_t bytes_;
};

}  // namespace pagelab
