#pragma once

#include <vector>

#include "mmu/page_index.hpp"
#include "mmu/page_table.hpp"

namespace pagelab {

/// The present entries of all processes in one hash table, for a machine without levels.
class HashedEntries {
 public:
  HashedEntries() { index_.expect_many_lookups(); }

  Pte find(Pid pid, Page page) const {
    const Slot slot = slot_of(pid, page);
    return slot == none<Slot> ? Pte{} : index_[slot].entry;
  }

  /// Returns the old entry.
  Pte set(Pid pid, Page page, Pte entry) {
    if (const Slot slot = slot_of(pid, page); slot != none<Slot>)
      return std::exchange(index_[slot].entry, entry);

    const Slot slot = vacant_.empty() ? Slot{index_.ids_used()} : vacant_.back();
    if (!vacant_.empty()) vacant_.pop_back();
    index_.insert(tagged(pid, page), slot, {entry, pid});
    return {};
  }

  /// Removes the entry if it leads to `frame`, and returns whether it did.
  bool clear(Pid pid, Page page, Frame frame) {
    const Slot slot = slot_of(pid, page);
    if (slot == none<Slot> || !index_[slot].entry.leads_to(frame)) return false;

    index_.erase(slot);
    vacant_.push_back(slot);
    return true;
  }

  std::uint64_t size() const { return index_.ids_used() - vacant_.size(); }

 private:
  enum class Slot : std::uint32_t {};

  struct Owned {
    Pte entry;
    Pid pid{};
  };

  Slot slot_of(Pid pid, Page page) const {
    return index_.find(tagged(pid, page), [&](const Owned& each) { return each.pid == pid; });
  }

  PageIndex<Slot, Owned> index_;
  std::vector<Slot> vacant_;
};

}  // namespace pagelab
