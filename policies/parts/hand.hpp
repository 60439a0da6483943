#pragma once

#include "policies/memory.hpp"

namespace pagelab {

/// A clock hand that goes round the frames, starting at frame 0.
class Hand {
 public:
  explicit Hand(std::uint32_t frames) : frames_(frames) {}

  Frame frame() const { return Frame{at_}; }

  void rewind() { at_ = 0; }

  /// The frame under the hand, which then moves one on.
  Frame pass() {
    const Frame passed = frame();
    at_ = at_ + 1 == frames_ ? 0 : at_ + 1;
    return passed;
  }

  /// The same, after a jump to `frame`.
  Frame pass(Frame frame) {
    at_ = raw(frame);
    return pass();
  }

  /// Moves on to a frame that has a page, unless it is at one, and returns that.
  Frame next_page(Memory memory) {
    while (!memory.holds(frame())) pass();
    return frame();
  }

  /// The first frame within one lap that is `wanted`, or no_frame. The hand ends one past it.
  template <class Wanted>
  Frame first(Memory memory, const Wanted& wanted) {
    for (std::uint32_t step = 0; step < frames_; ++step) {
      if (const Frame frame = pass(); memory.holds(frame) && wanted(frame)) return frame;
    }
    return no_frame;
  }

 private:
  std::uint32_t frames_;
  std::uint32_t at_ = 0;
};

}  // namespace pagelab
