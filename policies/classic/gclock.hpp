// The generalized clock: a counter in place of the R bit.
#pragma once

#include "policies/parts/hand.hpp"
#include "policies/policy.hpp"

namespace pagelab {

class Gclock : public Policy {
 public:
  static PolicyInfo info() {
    return {.name = "gclock",
            .title = "generalized clock",
            .rule =
                "A page's counter is 1 when it is loaded, and a hit adds 1. A hand starts at frame "
                "0, takes 1 off as it passes, evicts at the first 0, and moves one on.",
            .options = {Option::count("max", 3, 1, 1e6, "the highest counter; 1 is clock")
                            .says({"A counter stops at {}."})}};
  }

  explicit Gclock(const Setup& setup)
      : hand_(setup.frames), max_(static_cast<std::uint32_t>(setup.options.count("max"))) {}

  /// R is clear only for a page that is there from the start.
  void on_load(Frame frame, Memory memory) override {
    counters_.make(frame) = memory.referenced(frame) ? 1 : 0;
  }
  void on_hit(Frame frame, Memory) override { counters_[frame] += counters_[frame] < max_ ? 1 : 0; }

  Frame victim(Memory memory) override {
    while (counters_[hand_.next_page(memory)] > 0) --counters_[hand_.pass()];
    return hand_.pass();
  }

  Frame hand() const override { return hand_.frame(); }
  std::string_view notes() const override { return "its counter"; }
  std::string note(Frame frame, Memory) const override { return std::to_string(counters_[frame]); }

  std::string why(Frame, Memory) const override {
    return "first from the hand with a counter of 0";
  }

  void describe(State& state, Memory memory) const override {
    state.add("from the hand (counter)", memory, memory.resident(hand_.frame()),
              [&](Frame frame) { return counters_[frame]; });
    state.draw_as(State::Shape::ring);
  }

 private:
  Hand hand_;
  std::uint32_t max_;
  PerFrame<std::uint32_t> counters_;
};

}  // namespace pagelab
