// Clock with adaptive replacement (Bansal and Modha, 2004): ARC from R bits alone.
#pragma once

#include "policies/parts/adaptive_lists.hpp"

namespace pagelab {

class Car : public AdaptiveLists {
 public:
  static constexpr Sees sees = Sees::bits;
  static PolicyInfo info() {
    return {.name = "car",
            .title = "clock with adaptive replacement",
            .rule = "As arc, with two clocks in place of the LRU lists."};
  }

  using AdaptiveLists::AdaptiveLists;

  Frame victim(Memory memory) override {
    for (;;) {
      const bool over_target = static_cast<double>(t_.size(once)) >= std::max(1.0, p_);
      const Frame frame = t_.front(over_target || t_.empty(again) ? once : again);
      if (!memory.clear_referenced(frame)) return frame;
      t_.move_to_back(again, frame);
    }
  }

  /// Unlike ARC, it adapts after the eviction.
  void on_load(Frame frame, Memory memory) override {
    memory.clear_referenced(frame);
    const bool is_new = !adapt(memory.page(frame));
    if (is_new) forget_for_new_page();
    t_.push_back(is_new ? once : again, frame);
  }

  std::string_view notes() const override { return "its R bit"; }

  void describe(State& state, Memory memory) const override {
    state.add_bits("T1 (R)", memory, t_.items(once));
    state.add_bits("T2 (R)", memory, t_.items(again));
    describe_history(state);
  }
};

}  // namespace pagelab
