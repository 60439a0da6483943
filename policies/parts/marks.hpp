#pragma once

#include "policies/memory.hpp"

namespace pagelab {

/// One bit for each frame. Clearing all of them is O(1), and so, amortized, is finding the lowest
/// that is clear.
class Marks {
 public:
  bool has(Frame frame) const { return rounds_.has(frame) && rounds_[frame] == round_; }
  std::uint32_t count() const { return count_; }

  void set(Frame frame) {
    count_ += has(frame) ? 0 : 1;
    rounds_.make(frame) = round_;
  }

  void clear(Frame frame) {
    if (!has(frame)) return;
    --count_;
    rounds_[frame] = 0;
  }

  void clear_all() {
    ++round_;
    count_ = 0;
    search_from_ = 0;
  }

  /// Some page's bit must be clear. An empty frame is set when it is filled, so the search never
  /// has to go back.
  Frame lowest_clear(Memory memory) {
    while (has(Frame{search_from_}) || !memory.holds(Frame{search_from_})) ++search_from_;
    return Frame{search_from_};
  }

 private:
  PerFrame<std::uint64_t> rounds_;  // A bit is set if it was set in this round.
  std::uint64_t round_ = 1;
  std::uint32_t count_ = 0;
  std::uint32_t search_from_ = 0;
};

}  // namespace pagelab
