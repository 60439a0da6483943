#pragma once

#include "kernel_sim/os/vm.hpp"

namespace pagelab {

/// The slots of the swap device. A page keeps its slot when it is read back, so if it stays clean
/// it can leave again without a write.
class Swap {
 public:
  explicit Swap(std::optional<std::uint64_t> slots) : size_(slots.value_or(UINT64_MAX)) {}

  std::uint64_t used() const { return used_; }
  bool is_full() const { return used_ == size_; }
  bool holds(PageId page) const { return slots_.has(page) && slots_[page].taken; }

  void take_slot(PageId page) { used_ += std::exchange(slots_.make(page).taken, true) ? 0 : 1; }
  void free_slot(PageId page) { used_ -= std::exchange(slots_.make(page).taken, false) ? 1 : 0; }

  /// The page is in a frame as well as in its slot. Linux calls such pages the swap cache.
  void note_cached(PageId page) {
    if (size_ == UINT64_MAX || !holds(page) || std::exchange(slots_[page].listed, true)) return;
    cached_.push_back(page);
  }

  /// The last page so noted, which may have left its frame since. no_page if there is none.
  PageId pop_cached() {
    if (cached_.empty()) return no_page;
    const PageId page = cached_.back();
    cached_.pop_back();
    slots_[page].listed = false;
    return page;
  }

 private:
  struct Slot {
    bool taken = false;
    bool listed = false;
  };

  std::uint64_t size_;
  std::uint64_t used_ = 0;
  Table<PageId, Slot> slots_;
  std::vector<PageId> cached_;
};

}  // namespace pagelab
