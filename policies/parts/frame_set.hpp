#pragma once

#include "mmu/types.hpp"
#include "support/containers/bit_tree.hpp"

namespace pagelab {

/// Some of the frames. It finds what a hand would come to first, without passing the others.
class FrameSet {
 public:
  bool empty() const { return frames_.empty(); }

  void insert(Frame frame) {
    frames_.make_room(raw(frame));
    frames_.insert(raw(frame));
  }

  /// It must have been inserted at some time.
  void erase(Frame frame) { frames_.erase(raw(frame)); }

  /// The lowest member from `frame` up, or no_frame.
  Frame from(Frame frame) const {
    return Frame{frames_.smallest_from(raw(frame)).value_or(raw(no_frame))};
  }

  /// The first member on a lap that starts at `hand`, or no_frame.
  Frame first_round(Frame hand) const {
    const Frame ahead = from(hand);
    return ahead != no_frame ? ahead : from(Frame{0});
  }

 private:
  BitTree frames_;
};

}  // namespace pagelab
