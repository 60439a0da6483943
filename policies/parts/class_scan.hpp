#pragma once

#include "policies/parts/hand.hpp"
#include "policies/policy.hpp"

namespace pagelab {

/// What NRU and the enhanced clock share: a hand, and four classes of page by R and M.
class ClassScan : public Policy {
 public:
  static constexpr Sees sees = Sees::bits;

  explicit ClassScan(const Setup& setup) : hand_(setup.frames) {}

  Frame hand() const override { return hand_.frame(); }
  std::string_view notes() const override { return "its R and M bits"; }
  std::string note(Frame frame, Memory memory) const override {
    return fmt::format("{:d},{:d}", memory.referenced(frame), memory.modified(frame));
  }

  void describe(State& state, Memory memory) const override {
    state.add("from the hand (2R + M)", memory, memory.resident(hand_.frame()),
              [&](Frame frame) { return class_of(frame, memory); });
    state.draw_as(State::Shape::ring);
  }

 protected:
  static int class_of(Frame frame, Memory memory) {
    return (memory.referenced(frame) ? 2 : 0) + (memory.modified(frame) ? 1 : 0);
  }

  Hand hand_;
};

}  // namespace pagelab
