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
      if (!classes_[0].empty()) return hand_.pass(classes_[0].first_round(hand_.frame()));

      ++lap_;
      const Frame found =
          hand_.first(memory, [&](Frame frame) { return !clear_referenced(frame, memory); });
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
