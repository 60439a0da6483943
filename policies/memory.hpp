#pragma once

#include <vector>

#include "mmu/hashed_page_table.hpp"
#include "policies/future.hpp"

namespace pagelab {

/// All that a policy may see of the kernel, and the little that it may change.
class Memory {
 public:
  /// `next_use` is given only for a page that is being read ahead.
  Memory(HashedPageTable& table, Time now, std::uint32_t free_frames, Time next_use = 0)
      : table_(&table), now_(now), next_use_(next_use), free_frames_(free_frames) {}

  Time now() const { return now_; }
  Page page(Frame frame) const { return table_->page(frame); }

  std::uint32_t free_frames() const { return free_frames_; }
  /// For `victim`: whether the frame has a page. Only a daemon asks while some are free.
  bool holds(Frame frame) const {
    return free_frames_ == 0 ||
           (raw(frame) < table_->frames_used() && table_->entry(frame).present);
  }

  /// When the page that has just been used or loaded is wanted again.
  Time next_use(Frame frame, const Future& future) const {
    return next_use_ != 0 ? next_use_ : future.next_use(page(frame), now_);
  }

  bool referenced(Frame frame) const { return table_->entry(frame).referenced; }
  bool modified(Frame frame) const { return table_->entry(frame).modified; }

  /// Clears R, and returns whether it was set.
  bool clear_referenced(Frame frame) const {
    const bool was_set = referenced(frame);
    table_->entry(frame).referenced = false;
    return was_set;
  }

  void clear_all_referenced() const {
    for (std::uint32_t frame = 0; frame < table_->frames_used(); ++frame)
      clear_referenced(Frame{frame});
  }

  /// The frames that hold a page, once round from `first`.
  std::vector<Frame> resident(Frame first = {}) const {
    std::vector<Frame> frames;
    const std::uint32_t used = table_->frames_used();
    frames.reserve(used);
    for (std::uint32_t i = raw(first); i < raw(first) + used; ++i) {
      const Frame frame{i < used ? i : i - used};
      if (table_->entry(frame).present) frames.push_back(frame);
    }
    return frames;
  }

 private:
  HashedPageTable* table_;
  Time now_;
  Time next_use_;
  std::uint32_t free_frames_;
};

}  // namespace pagelab
