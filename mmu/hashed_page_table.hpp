#pragma once

#include "mmu/page_index.hpp"

namespace pagelab {

/// The bits that the hardware keeps for the page in a frame.
struct alignas(4) FrameEntry {
  bool present = false;
  bool referenced = false;  // R
  bool modified = false;    // M
};

/// An inverted page table: one entry for each frame, found by hashing the page.
/// Its size follows the frames in use, however large the address space is.
class HashedPageTable : private PageIndex<Frame, FrameEntry> {
 public:
  using PageIndex::expect_few_lookups;
  using PageIndex::expect_many_lookups;
  using PageIndex::find;
  using PageIndex::page;
  using PageIndex::while_looking_ahead;

  FrameEntry& entry(Frame frame) { return (*this)[frame]; }
  const FrameEntry& entry(Frame frame) const { return (*this)[frame]; }

  /// Frames from this number up have never held a page.
  std::uint32_t frames_used() const { return ids_used(); }

  void map(Page page, Frame frame, FrameEntry bits) { insert(page, frame, bits); }

  void unmap(Frame frame) {
    erase(frame);
    entry(frame).present = false;
  }

  /// What the MMU does on every access. Returns whether a bit has changed.
  bool touch(Frame frame, bool write) {
    const FrameEntry before = entry(frame);
    entry(frame).referenced = true;
    entry(frame).modified |= write;
    return !before.referenced || (write && !before.modified);
  }
};

}  // namespace pagelab
