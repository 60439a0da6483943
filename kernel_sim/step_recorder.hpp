#pragma once

#include <vector>

#include "kernel_sim/os/kernel.hpp"
#include "kernel_sim/step.hpp"

namespace pagelab {

/// Makes steps of what a kernel logs, and snapshots of what it holds. In both, a frame has the
/// number that the starting memory states for it.
class StepRecorder {
 public:
  StepRecorder(Kernel& kernel, const KernelConfig& config) : kernel_(kernel), config_(config) {}

  /// Has the kernel handle one access.
  Step explain(const Reference& access);

  /// The policy's state is that of the pool which the last step used.
  Snapshot snapshot();
  void add_tlb(Snapshot& snapshot, std::uint32_t most_entries = 64) const;
  void add_contents(Snapshot& snapshot);
  /// Adds the page tables and swap, for a picture of the machine.
  void add_tables(Snapshot& snapshot);

 private:
  void take_in(const EventLog::Entry& entry, Step& step);
  Frame shown(Frame frame) const { return kernel_.stated_numbers().physical(frame); }
  Pte shown(Pte entry) const { return Pte::to(shown(entry.frame()), entry.writable()); }
  void add_state(Snapshot& snapshot);

  Kernel& kernel_;
  const KernelConfig& config_;
  Pool* last_pool_ = kernel_.pools().data();
  bool fills_by_hand_ =
      last_pool_->pager->policy().hand() != no_frame && !config_.start.is_stated();
  std::vector<PageOf> swapped_out_;  // The last few, in the steps so far.
};

}  // namespace pagelab
