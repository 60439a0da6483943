#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "support/containers/table.hpp"

namespace pagelab {

/// Small ids ordered by a key that can change. The top is the id whose key comes `First`.
/// Unlike Boost's mutable heaps, it allocates nothing per element.
template <class Id, class Key, class First = std::less<>>
class Heap {
 public:
  bool empty() const { return items_.empty(); }
  std::size_t size() const { return items_.size(); }
  bool contains(Id id) const {
    return places_.has(id) && places_[id] < size() && at(places_[id]) == id;
  }

  Id top() const { return items_.front().id; }
  const Key& key(Id id) const { return items_[places_[id]].key; }

  /// The id at a position from 0 to size() - 1, in no useful order.
  Id at(std::size_t place) const { return items_[place].id; }

  void push(Id id, const Key& key) {
    places_.make(id);
    items_.emplace_back();
    settle(size() - 1, {key, id});
  }

  void update(Id id, const Key& key) { settle(places_[id], {key, id}); }

  /// Pushes or updates. Replacing the top in this way is far cheaper than erasing and pushing.
  void set(Id id, const Key& key) {
    if (contains(id)) return update(id, key);
    push(id, key);
  }

  void erase(Id id) {
    const Item last = items_.back();
    items_.pop_back();
    if (last.id != id) settle(places_[id], last);
  }

 private:
  struct Item {
    Key key;
    Id id;
  };

  /// Moves the hole at `place` up or down until `item` fits in it.
  void settle(std::size_t place, const Item item) {
    const auto before = [](const Item& a, const Item& b) { return First{}(a.key, b.key); };
    while (place > 0 && before(item, items_[(place - 1) / 2])) {
      put(place, items_[(place - 1) / 2]);
      place = (place - 1) / 2;
    }
    for (std::size_t child = 2 * place + 1; child < size(); child = 2 * place + 1) {
      if (child + 1 < size()) child += before(items_[child + 1], items_[child]) ? 1 : 0;
      if (!before(items_[child], item)) break;
      put(place, items_[child]);
      place = child;
    }
    put(place, item);
  }

  void put(std::size_t place, const Item& item) {
    items_[place] = item;
    places_[item.id] = static_cast<std::uint32_t>(place);
  }

  LargeVector<Item> items_;
  Table<Id, std::uint32_t> places_;
};

}  // namespace pagelab
