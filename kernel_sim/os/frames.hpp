#pragma once

#include <memory>
#include <vector>

#include "kernel_sim/os/vm.hpp"
#include "kernel_sim/pager.hpp"

namespace pagelab {

/// What a frame holds, and its reverse map: the page-table entries that lead to it.
struct FrameInfo {
  PageId page{};
  /// An entry that no longer does stays in the list, since a search for it would be slow with
  /// thousands of sharers. Those before `first` are all stale, and that at `first` is not.
  std::vector<PageOf> mapped_by;
  std::size_t first = 0;
};

/// Frames under one instance of the policy: all of them, or under local scope one process's.
struct Pool : FrameRange {
  std::unique_ptr<Pager> pager;
  PerFrame<FrameInfo> frames = {};  // By the pager's own numbers.
};

}  // namespace pagelab
