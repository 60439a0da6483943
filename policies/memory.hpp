#pragma once

#include <vector>

#include "mmu/hashed_page_table.hpp"

namespace pagelab {

/// All that a policy may see of the kernel, and the little that it may change.
class Memory {
 public:
  Memory(HashedPageTable& table, Time now) : table_(&table), now_(now) {}

  Time now() const { return now_; }
  Page page(Frame frame) const { return table_->page(frame); }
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
};

}  // namespace pagelab
