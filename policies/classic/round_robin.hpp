// FIFO as many courses implement it. The two part when a process exits.
#pragma once

#include "policies/parts/hand.hpp"
#include "policies/policy.hpp"

namespace pagelab {

class RoundRobin : public Policy {
 public:
  static constexpr Sees sees = Sees::bits;
  static PolicyInfo info() {
    return {.name = "round-robin",
            .title = "round robin",
            .rule = "Evicts the frame under a hand, which then moves one on.",
            .ignores_repeats = always};
  }

  explicit RoundRobin(const Setup& setup) : hand_(setup.frames) {}

  Frame victim(Memory memory) override { return hand_.pass(hand_.next_page(memory)); }

  Frame hand() const override { return hand_.frame(); }

  std::string why(Frame, Memory) const override { return "under the hand"; }
  void describe(State& state, Memory memory) const override {
    state.add("from the hand", memory, memory.resident(hand_.frame()));
    state.draw_as(State::Shape::ring);
  }

 private:
  Hand hand_;
};

}  // namespace pagelab
