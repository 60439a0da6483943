#pragma once

#include "policies/parts/frame_set.hpp"

namespace pagelab {

/// A counter for each frame that has a page, and the way to the lowest ones.
class FrameCounters {
 public:
  std::uint64_t operator[](Frame frame) const { return counts_[frame]; }

  void add(Frame frame) {
    counts_.make(frame) = 0;
    zeros_.insert(frame);
  }

  void set(Frame frame, std::uint64_t count) {
    if (count == 0) zeros_.insert(frame);
    if (count != 0 && counts_[frame] == 0) zeros_.erase(frame);
    counts_[frame] = count;
  }

  /// An empty frame has the largest counter there is.
  void remove(Frame frame) { set(frame, UINT64_MAX); }

  /// A fault leaves a 0 behind, so only the first one after a tick has to compare counters.
  std::uint64_t lowest() const { return zeros_.empty() ? compare_all() : 0; }

  /// The lowest frame from `frame` up with that count, or no_frame.
  Frame find(std::uint64_t count, Frame frame) const {
    return count == 0 ? zeros_.from(frame) : search(count, frame);
  }

 private:
  std::uint64_t compare_all() const;
  Frame search(std::uint64_t count, Frame from) const;

  PerFrame<std::uint64_t> counts_;
  FrameSet zeros_;
};

}  // namespace pagelab
