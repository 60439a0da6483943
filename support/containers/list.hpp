#pragma once

#include <cstdint>
#include <vector>

#include "support/containers/rings.hpp"

namespace pagelab {

/// An ordered set of small ids, such as frames, with every change in O(1).
template <class Id>
class List {
 public:
  bool empty() const { return front() == none<Id>; }
  bool contains(Id id) const { return ring_.has(id) && ring_[ring_.of(id)].next != unlinked; }

  /// These give `none` past either end.
  Id front() const { return ring_.id_at(ring_[0].next); }
  Id back() const { return ring_.id_at(ring_[0].previous); }
  Id after(Id id) const { return ring_.id_at(ring_[ring_.of(id)].next); }
  Id before(Id id) const { return ring_.id_at(ring_[ring_.of(id)].previous); }

  void push_back(Id id) {
    ring_.make(id);
    ring_.link_last(0, id);
  }

  void erase(Id id) {
    ring_.unlink(id);
    ring_[ring_.of(id)].next = unlinked;
  }

  Id pop_front() {
    const Id id = front();
    erase(id);
    return id;
  }

  void move_to_back(Id id) { ring_.move_last(0, id); }
  /// `other` must be another id of the list.
  void move_before(Id other, Id id) { ring_.move_last(ring_.of(other), id); }

  /// From front to back.
  std::vector<Id> items() const { return ring_.items(0); }

 private:
  static constexpr std::uint32_t unlinked = UINT32_MAX;

  struct Hook {
    std::uint32_t next = unlinked;
    std::uint32_t previous = unlinked;
  };

  Rings<Id, Hook, 1> ring_;
};

}  // namespace pagelab
