#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "mmu/page_index.hpp"
#include "policies/state.hpp"
#include "support/containers/lists.hpp"

namespace pagelab {

/// Queues of pages that need not be resident, each page with a note. Every change is O(1).
template <class Note, class Name, std::uint32_t count>
class PageQueues {
 public:
  std::size_t size(Name queue = {}) const { return order_.size(queue); }
  bool empty(Name queue = {}) const { return order_.empty(queue); }
  const Note& front(Name queue = {}) const { return index_[order_.front(queue)]; }
  void pop_front(Name queue = {}) { erase(order_.front(queue)); }

  /// The note on `page`, or null.
  Note* find(Page page) {
    const Slot slot = index_.find(page);
    return slot == none<Slot> ? nullptr : &index_[slot];
  }

  void push_back(Page page, const Note& note = {}, Name queue = {}) {
    Slot slot{index_.ids_used()};
    if (!spare_.empty()) {
      slot = spare_.back();
      spare_.pop_back();
    }
    index_.insert(page, slot, note);
    order_.push_back(queue, slot);
  }

  /// Drops the oldest pages until at most `limit` are left.
  void trim(std::size_t limit, Name queue = {}) {
    while (size(queue) > limit) pop_front(queue);
  }

  /// Removes `page` if it is there, and returns its note.
  std::optional<Note> take(Page page) {
    const Slot slot = index_.find(page);
    if (slot == none<Slot>) return std::nullopt;
    erase(slot);
    return index_[slot];
  }

  /// As many of the newest as `state` has room for, from front to back, to `visit(page, note)`.
  template <class Visit>
  void describe(State& state, const Visit& visit, Name queue = {}) const {
    const std::vector<Slot> slots = order_.items(queue, state.most_ghosts);
    state.ghosts_left_out += size(queue) - slots.size();
    for (const Slot slot : slots) visit(index_.page(slot), index_[slot]);
  }

  std::vector<State::Item> items(State& state, Name queue = {}) const {
    std::vector<State::Item> all;
    describe(state, [&](Page page, const Note&) { all.push_back({page}); }, queue);
    return all;
  }

  void prefetch(Page page) const { index_.prefetch(page); }

 private:
  enum class Slot : std::uint32_t {};

  void erase(Slot slot) {
    index_.erase(slot);
    order_.erase(slot);
    spare_.push_back(slot);
  }

  PageIndex<Slot, Note> index_;
  Lists<Slot, Name, count> order_;
  std::vector<Slot> spare_;
};

enum OnlyQueue : std::uint16_t {};

template <class Note = std::monostate>
using PageQueue = PageQueues<Note, OnlyQueue, 1>;

}  // namespace pagelab
