#pragma once

#include "kernel_sim/catalog.hpp"
#include "kernel_sim/config.hpp"

namespace pagelab {

/// The order in which a policy's own frames, from 0, run through a stated table.
enum class Numbering : std::uint8_t { ascending, by_load, from_hand };
/// A policy numbers its frames from 0, and its hand starts there and goes up. An exercise may give
/// the frames any numbers, and the hand any start. This translates between the two.
class FrameNumbers {
 public:
  /// Each frame has its own number.
  FrameNumbers() = default;
  FrameNumbers(const StartingMemory& start, const std::vector<StatedPage>& rows,
               std::uint32_t frames, Numbering numbering);

  Frame physical(Frame own) const {
    return raw(own) < physical_.size() ? physical_[raw(own)] : own;
  }
  /// The policy's frames in the order in which they fill: those of the rows, those of the free
  /// list, and then from the lowest.
  std::vector<Frame> filling_order() const;
  /// The numbers of the first frames. Any further frame has its own position as its number.
  const std::vector<Frame>& ascending() const { return ascending_; }
  /// Where a frame comes among all, from the lowest.
  std::size_t position(Frame physical) const;

 private:
  std::vector<Frame> ascending_;
  std::vector<Frame> filling_;
  std::vector<Frame> physical_;
};

/// Puts the starting memory in the `frames` of a new pager. If the pages are too many, as they may
/// be for OPT, those that were used last go in. Returns the numbers that it states for the frames.
FrameNumbers preload(Pager& pager, std::uint32_t frames, const PolicyKind& kind,
                     const StartingMemory& start);

}  // namespace pagelab
