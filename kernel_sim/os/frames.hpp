#pragma once

#include <memory>
#include <vector>

#include "kernel_sim/os/vm.hpp"
#include "kernel_sim/pager.hpp"

namespace pagelab {

/// Where a page stands that has been read ahead, until its first use.
enum class Unused : std::uint8_t {
  no,
  read,
  marked,  // Its use starts the next read.
  mapped,  // By fault-around. Its entry is made only at its first use, so that this is seen.
};

/// What a frame holds, and its reverse map: the page-table entries that lead to it.
struct FrameInfo {
  PageId page{};
  Unused unused = Unused::no;
  bool is_reclaimed = false;  // It is free, so that a later fault need not wait for a victim.
  /// An entry that no longer does stays in the list, since a search for it would be slow with
  /// thousands of sharers. Those before `first` are all stale, and that at `first` is not.
  std::vector<PageOf> mapped_by;
  std::size_t first = 0;
};

/// Frames under one instance of the policy: all of them, or under local scope one process's.
struct Pool : FrameRange {
  std::unique_ptr<Pager> pager;
  const Future* future = nullptr;   // Only for an offline policy.
  PerFrame<FrameInfo> frames = {};  // By the pager's own numbers.
};

}  // namespace pagelab
