#pragma once

#include <array>
#include "policies/parts/frame_set.hpp"
#include "policies/parts/hand.hpp"
#include "policies/policy.hpp"

namespace pagelab {

/// What NRU and the enhanced clock share: a hand, and four classes of page by R and M.
class ClassScan : public Policy {
 public:
  static constexpr Sees sees = Sees::bits;

  explicit ClassScan(const Setup& setup) : hand_(setup.frames) {}

  void on_load(Frame frame, Memory memory) override { file(frame, class_of(frame, memory)); }
  void on_remove(Frame frame) override { classes_[filed_in_[frame]].erase(frame); }
  void on_bits(Frame frame, Memory memory) override {
    classes_[filed_in_[frame]].erase(frame);
    file(frame, class_of(frame, memory));
  }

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

  /// Returns whether R was set.
  bool clear_referenced(Frame frame, Memory memory) {
    if (!memory.clear_referenced(frame)) return false;
    on_bits(frame, memory);
    return true;
  }

  Hand hand_;
  std::array<FrameSet, 4> classes_;

 private:
  void file(Frame frame, int rank) {
    filed_in_.make(frame) = rank;
    classes_[rank].insert(frame);
  }

  PerFrame<int> filed_in_;
};

}  // namespace pagelab
