#pragma once

#include <algorithm>
#include <cstdint>

#include "support/containers/table.hpp"

namespace pagelab {

/// Small ids with keys that can change, and the id with the largest. Each node of a tree holds the
/// largest of its children. A change replays one path to the root, with no branch for the processor
/// to mispredict, which makes it quicker than a heap.
template <class Id>
class Tournament {
 public:
  /// An entry is a key with its id in the low bits, so ids must be below 2^30 and keys below 2^34.
  static constexpr int id_bits = 30;

  Id top() const { return static_cast<Id>(raw(nodes_[1]) % (1U << id_bits)); }
  std::uint64_t key(Id id) const { return raw(nodes_[leaf(id)]) >> id_bits; }

  void set(Id id, std::uint64_t key) {
    while (leaf(id) >= nodes_.size()) [[unlikely]]
      grow();
    Entry winner = entry(id, key);
    for (std::size_t node = leaf(id); node > 0; node /= width) {
      nodes_[node] = winner;
      winner = std::max(winner, std::max({nodes_[node ^ 1], nodes_[node ^ 2], nodes_[node ^ 3]}));
    }
  }

  /// For an id that has a key. It is quicker than `set` if keys nearly always rise.
  void update(Id id, std::uint64_t key) {
    if (key < this->key(id)) [[unlikely]]
      return set(id, key);
    for (std::size_t node = leaf(id); node > 0; node /= width)
      nodes_[node] = std::max(nodes_[node], entry(id, key));
  }

 private:
  enum class Entry : std::uint64_t {};
  static constexpr std::size_t width = 4;

  static Entry entry(Id id, std::uint64_t key) { return Entry{key << id_bits | raw(id)}; }
  std::size_t first_leaf() const { return nodes_.size() / 2; }
  std::size_t leaf(Id id) const { return first_leaf() + raw(id); }

  /// The old tree becomes the first child of a new root.
  [[gnu::noinline]] void grow() {
    LargeVector<Entry> larger(width * nodes_.size());
    larger[1] = nodes_[1];
    for (std::size_t level = 1; level < nodes_.size(); level *= width)
      std::copy_n(&nodes_[level], level, &larger[width * level]);
    nodes_.swap(larger);
  }

  /// A level of n nodes lies from n to 2n - 1, so the parent of a node is node / width.
  LargeVector<Entry> nodes_ = LargeVector<Entry>(2 * width);
};

}  // namespace pagelab
