// Second chance that would rather not write a page back.
#pragma once

#include "policies/parts/class_scan.hpp"

namespace pagelab {

class EnhancedClock : public ClassScan {
 public:
  static PolicyInfo info() {
    return {
        .name = "enhanced-clock",
        .title = "enhanced second chance",
        .aliases = {"esc", "clock-m", "modified-clock"},
        .rule =
            "One lap for (R, M) = (0, 0), then one for (0, 1) that clears R as it goes, and so on.",
        .reads_modified = true,
        .scans = true};
  }

  using ClassScan::ClassScan;

  Frame victim(Memory memory) override {
    for (lap_ = 1;; ++lap_) {
      const Frame found = hand_.first(memory, [&](Frame frame) {
        return lap_ % 2 == 1 ? class_of(frame, memory) == 0 : !memory.clear_referenced(frame);
      });
      if (found != no_frame) return found;
    }
  }

  std::string why(Frame, Memory) const override {
    return fmt::format("first with R = 0 and M = {}, on lap {}", 1 - lap_ % 2, lap_);
  }

 private:
  int lap_ = 0;
};

}  // namespace pagelab
