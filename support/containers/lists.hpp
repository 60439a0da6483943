#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "support/containers/rings.hpp"

namespace pagelab {

/// A few lists, named by an enum, with each id in at most one. Every change is O(1), and none has
/// to branch on where the id is.
template <class Id, class Name, std::uint32_t count = 2>
class Lists {
 public:
  std::size_t size(Name list) const { return sizes_[list]; }
  bool empty(Name list) const { return size(list) == 0; }

  /// The list must not be empty.
  Id front(Name list) const { return Id{rings_[list].next - count}; }

  /// The id must be in some list.
  Name holding(Id id) const { return rings_[rings_.of(id)].list; }

  void push_back(Name list, Id id) {
    rings_.make(id);
    rings_.link_last(list, id);
    enter(list, id);
  }

  void erase(Id id) {
    --sizes_[holding(id)];
    rings_.unlink(id);
  }

  /// From whichever list holds it.
  void move_to_back(Name list, Id id) {
    --sizes_[holding(id)];
    rings_.move_last(list, id);
    enter(list, id);
  }

  void move_to_front(Name list, Id id) {
    erase(id);
    rings_.link_first(list, id);
    enter(list, id);
  }

  /// From front to back.
  std::vector<Id> items(Name list) const { return rings_.items(list); }

 private:
  struct Hook {
    std::uint32_t next = 0;
    std::uint32_t previous = 0;
    Name list{};
  };

  void enter(Name list, Id id) {
    rings_[rings_.of(id)].list = list;
    ++sizes_[list];
  }

  Rings<Id, Hook, count> rings_;
  std::array<std::size_t, count> sizes_{};
};

}  // namespace pagelab
