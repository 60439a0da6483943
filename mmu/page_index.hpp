#pragma once

#include <cstdint>
#include <utility>
#include <variant>

#include "mmu/types.hpp"
#include "support/containers/hash.hpp"

namespace pagelab {

/// Keeps the same page of several processes apart in a hash table. The pid must still be compared.
inline Page tagged(Pid pid, Page page) { return Page{raw(page) + (std::uint64_t{raw(pid)} << 40)}; }

/// A two-way map between pages and small ids, such as frames, with a value for each id: a hash
/// table whose chains run through one array indexed by id. Buckets far outnumber ids, so most
/// chains are empty, and a miss is known after one load.
template <class Id, class Value = std::monostate>
class PageIndex {
 public:
  /// The id of `page`, or `none`.
  Id find(Page page) const {
    return find(page, [](const Value&) { return true; });
  }

  /// The same, where several ids may hold one page and `wanted` picks among their values.
  template <class Wanted>
  Id find(Page page, const Wanted& wanted) const {
    Id id = head(page);
    while (id != none<Id> && !(links_[id].page == page && wanted(links_[id].value)))
      id = links_[id].next;
    return id;
  }

  Page page(Id id) const { return links_[id].page; }
  Value& operator[](Id id) { return links_[id].value; }
  const Value& operator[](Id id) const { return links_[id].value; }

  /// Ids from this number up have never been used.
  std::uint32_t ids_used() const { return static_cast<std::uint32_t>(links_.size()); }

  /// `id` must not be in the index.
  void insert(Page page, Id id, const Value& value = {}) {
    if (!links_.has(id)) [[unlikely]]
      grow(id);
    Id& first = buckets_[bucket(page)];
    links_[id] = {page, first, value};
    first = id;
  }

  void erase(Id id) {
    Id* link = &buckets_[bucket(links_[id].page)];
    while (*link != id) [[unlikely]]
      link = &links_[*link].next;
    *link = links_[id].next;
  }

  /// A table that is hardly searched does better to stay small.
  void expect_few_lookups() { spread_ = 8; }
  /// A tiny table stays quick to copy, unless this is called.
  void expect_many_lookups() {
    most_tiny_ = 0;
    spread_out();
  }

  void prefetch(Page page) const { __builtin_prefetch(&buckets_[bucket(page)]); }

  /// Calls `visit` on each reference until it returns false, while the processor gets ready for the
  /// lookups that follow. Returns the rest. `also` may prefetch more for a page that is some way
  /// ahead.
  template <class Visit, class Also>
  Batch while_looking_ahead(Batch batch, const Visit& visit, const Also& also) const {
    constexpr std::ptrdiff_t lead = 12;
    const bool large = links_.size() > 8192;  // For the nearest caches.
    const Reference* at = batch.data();
    const Reference* const end = at + batch.size();
    for (Id guess = none<Id>; at != end; ++at) {
      if (end - at > 2 * lead) [[likely]] {
        if (large) {
          prefetch(at[2 * lead].page);
          links_.prefetch(head(at[lead].page));
        }
        also(at[lead].page);
        // Whether a page is there is hard to predict. An empty branch on a bucket loaded one step
        // earlier takes the misprediction while that is cheap, and tells the real branch the way.
        if (std::exchange(guess, head(at[1].page)) == none<Id>) asm volatile("nop" : :);
      }
      if (!visit(*at)) break;
    }
    return {at, end};
  }

 private:
  struct Link {
    Page page{};
    Id next{};
    [[no_unique_address]] Value value{};
  };

  std::size_t bucket(Page page) const { return fibonacci_hash(raw(page), shift_); }
  Id head(Page page) const { return buckets_[bucket(page)]; }

  /// While a table fits the cache, space is cheaper than a collision.
  bool crowded() const {
    const bool middling = links_.size() > most_tiny_ && buckets_.size() < (1U << 16);
    return buckets_.size() < links_.size() * (middling ? spread_ : 4);
  }

  [[gnu::noinline]] void grow(Id id) {
    links_.make(id);
    spread_out();
  }

  [[gnu::noinline]] void spread_out() {
    while (crowded()) {
      // A sweep makes many small tables, so these grow in fewer steps.
      const int doublings = buckets_.size() >= 256 && buckets_.size() < (1U << 16) ? 2 : 1;
      LargeVector<Id> old(buckets_.size() << doublings, none<Id>);
      old.swap(buckets_);
      shift_ -= doublings;
      for (Id moved : old) {
        while (moved != none<Id>) {
          Id& first = buckets_[bucket(links_[moved].page)];
          moved = std::exchange(links_[moved].next, std::exchange(first, moved));
        }
      }
    }
  }

  LargeVector<Id> buckets_ = LargeVector<Id>(16, none<Id>);
  std::uint16_t shift_ = 60;
  std::uint16_t spread_ = 64;  // Buckets for each id, in a table of middling size.
  std::uint16_t most_tiny_ = 32;
  Table<Id, Link> links_;
};

}  // namespace pagelab
