// Holds what a job uses against its limits. It runs in the job's supervisor.
#pragma once

#include <chrono>

#include "support/process/job.hpp"

namespace pagelab {

class Meter {
 public:
  /// Make it before the job starts. `reader` is pagelab's thread that talks with the job.
  Meter(const Job& job, int reader);

  /// The limit that the running job has passed, if any. Call it often: most calls are quick.
  std::optional<Ending::Kind> look();
  /// The same, once all its processes are reaped.
  std::optional<Ending::Kind> last_look() const;

 private:
  using Clock = std::chrono::steady_clock;
  using Seconds = std::chrono::duration<double>;

  std::optional<Ending::Kind> look_closely();
  bool fills_disk() const;

  Limits limits_;
  Words folders_;
  int reader_;
  std::uint64_t disk_before_;
  std::uint64_t machines_threads_;  // At the last close look.
  Clock::time_point started_ = Clock::now();
  Clock::time_point looked_ = started_;
  Seconds asleep_{};
};

}  // namespace pagelab
