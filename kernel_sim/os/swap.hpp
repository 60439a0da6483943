#pragma once

#include "kernel_sim/os/vm.hpp"

namespace pagelab {

/// The slots of the swap device. A page keeps its slot when it is read back, so if it stays clean
/// it can leave again without a write.
class Swap {
 public:
  bool holds(PageId page) const { return slots_.has(page) && slots_[page].taken; }

  void take_slot(PageId page) { slots_.make(page).taken = true; }
  void free_slot(PageId page) { slots_.make(page).taken = false; }

 private:
  struct Slot {
    bool taken = false;
  };

  Table<PageId, Slot> slots_;
};

}  // namespace pagelab
