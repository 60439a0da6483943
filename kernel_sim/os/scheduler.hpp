#pragma once

#include <functional>
#include <optional>

#include "kernel_sim/os/load_control.hpp"
#include "kernel_sim/simulation.hpp"

namespace pagelab {

struct SchedulerConfig {
  std::uint64_t quantum = 100;  // References in a turn.
  bool timed = false;           // Otherwise turns are fixed, and a fault does not end one.
  LoadControlConfig load_control;
};

struct Timing {
  double elapsed = 0;
  double cpu_busy = 0;
  double disk_busy = 0;
  double waiting = 0;  // For the disk, queue included, summed over processes.
  std::uint64_t suspensions = 0;
};

/// The next few events of a process, each with its pid. There are none only at its end.
using NextEvents = std::function<Batch(Pid)>;

/// Runs the processes round robin in simulated time, in the units of the cost table. A process
/// whose access needs the disk waits in its queue while the others run. `tap`, if there is one,
/// sees the events in the order in which they ran.
Timing run_timed(Simulation& simulation, const SchedulerConfig& config, const NextEvents& next,
                 const std::function<void(Batch)>& tap);

}  // namespace pagelab
