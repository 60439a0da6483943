#pragma once

#include <algorithm>
#include <boost/intrusive/circular_list_algorithms.hpp>
#include <cstdint>
#include <vector>

#include "support/containers/table.hpp"

namespace pagelab {

/// The links behind List and Lists: Boost.Intrusive's circular lists over one array of hooks.
///
/// Hooks hold positions instead of addresses, so they are half the size, and survive copying and
/// growing. The first few hooks are the heads that close the rings, and each id has one after them.
template <class Id, class Hook, std::uint32_t heads>
class Rings {
 public:
  using Position = std::uint32_t;

  Rings() {
    for (Position head = heads; head-- > 0;) hooks_.make(At{head}) = {head, head};
  }

  static Position of(Id id) { return raw(id) + heads; }
  Hook& operator[](Position at) { return hooks_[At{at}]; }
  const Hook& operator[](Position at) const { return hooks_[At{at}]; }

  bool has(Id id) const { return hooks_.has(At{of(id)}); }
  Hook& make(Id id) { return hooks_.make(At{of(id)}); }

  /// The id at a position, or `none` for a head.
  static Id id_at(Position at) { return heads == 1 || at >= heads ? Id{at - heads} : none<Id>; }

  void link_last(Position head, Id id) { Algorithms::link_before(node(head), node(of(id))); }
  void link_first(Position head, Id id) { Algorithms::link_after(node(head), node(of(id))); }
  void unlink(Id id) { Algorithms::unlink(node(of(id))); }

  /// Unlinks `id` from any ring, and links it last in that of `head`. Every link is read before any
  /// is written, since a read may have to wait for all earlier writes.
  void move_last(Position head, Id id) {
    Hook* const hooks = &hooks_[At{0}];
    const Position at = of(id);
    const Position before = hooks[at].previous;
    const Position after = hooks[at].next;
    const Position old_last = hooks[head].previous;
    const Position last = old_last == at ? before : old_last;

    hooks[before].next = after;
    hooks[after].previous = before;
    hooks[last].next = at;
    hooks[at].previous = last;
    hooks[at].next = head;
    hooks[head].previous = at;
  }

  std::vector<Id> items(Position head) const {
    std::vector<Id> all;
    for (Position at = (*this)[head].next; at != head; at = (*this)[at].next)
      all.push_back(id_at(at));
    return all;
  }

 private:
  enum class At : std::uint32_t {};

  struct Node {
    Hook* hooks;
    Position at;
  };

  struct Traits {
    using node = Hook;
    using node_ptr = Node;
    using const_node_ptr = Node;
    static Node get_next(Node from) { return {from.hooks, from.hooks[from.at].next}; }
    static Node get_previous(Node from) { return {from.hooks, from.hooks[from.at].previous}; }
    static void set_next(Node from, Node to) { from.hooks[from.at].next = to.at; }
    static void set_previous(Node from, Node to) { from.hooks[from.at].previous = to.at; }
  };
  using Algorithms = boost::intrusive::circular_list_algorithms<Traits>;

  Node node(Position at) { return {&hooks_[At{0}], at}; }

  Table<At, Hook> hooks_;
};

}  // namespace pagelab
