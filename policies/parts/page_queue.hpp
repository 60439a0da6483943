#pragma once

#include <bit>
#include <optional>
#include <variant>
#include <vector>

#include "policies/state.hpp"
#include "support/containers/hash.hpp"

namespace pagelab {

/// A queue of pages that need not be resident, each with a note. Every change is O(1) on average.
///
/// Pages take rising tickets and lie in a ring. A hash chain runs from newer tickets to older, and
/// ends at any ticket below the front's, so a page leaves the front without being looked up.
template <class Note = std::monostate>
class PageQueue {
 public:
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  const Note& front() const { return at(front_).note; }

  void push_back(Page page, const Note& note = {}) {
    if (back_ - front_ > ring_mask_ || back_ == UINT32_MAX) [[unlikely]]
      rebuild();
    append(page, note);
  }

  void pop_front() {
    --size_;
    ++front_;
    skip_taken();
  }

  /// Drops the oldest pages until at most `limit` are left.
  void trim(std::size_t limit) {
    while (size_ > limit) pop_front();
  }

  /// The note on `page`, or null.
  Note* find(Page page) {
    const Ticket ticket = link_to(page);
    return raw(ticket) < front_ ? nullptr : &at(raw(ticket)).note;
  }

  /// Removes `page` if it is there, and returns its note.
  std::optional<Note> take(Page page) {
    Ticket& link = link_to(page);
    if (raw(link) < front_) return std::nullopt;
    Entry& entry = at(raw(link));
    link = std::exchange(entry.older, taken);
    --size_;
    skip_taken();
    return entry.note;
  }

  /// As many of the newest as `state` has room for, from front to back, to `visit(page, note)`.
  template <class Visit>
  void describe(State& state, const Visit& visit) const {
    const std::size_t shown = std::min(size(), state.most_ghosts);
    state.ghosts_left_out += size() - shown;
    std::uint32_t ticket = back_;
    for (std::size_t passed = 0; passed < shown;) passed += at(--ticket).older != taken ? 1 : 0;
    for (; ticket < back_; ++ticket) {
      if (at(ticket).older != taken) visit(at(ticket).page, at(ticket).note);
    }
  }

  std::vector<State::Item> items(State& state) const {
    std::vector<State::Item> all;
    describe(state, [&](Page page, const Note&) { all.push_back({page}); });
    return all;
  }

  void prefetch(Page page) const { __builtin_prefetch(&buckets_[bucket(page)]); }

 private:
  enum class Ticket : std::uint32_t {};
  static constexpr Ticket taken = none<Ticket>;

  struct Entry {
    Page page{};
    Ticket older{};  // The next in its chain, or `taken`.
    [[no_unique_address]] Note note{};
  };

  Entry& at(std::uint32_t ticket) { return ring_[ticket & ring_mask_]; }
  const Entry& at(std::uint32_t ticket) const { return ring_[ticket & ring_mask_]; }
  std::size_t bucket(Page page) const { return fibonacci_hash(raw(page), shift_); }

  /// The link that holds the page's ticket, or else the one that ends its chain.
  Ticket& link_to(Page page) {
    Ticket* link = &buckets_[bucket(page)];
    while (raw(*link) >= front_ && at(raw(*link)).page != page) link = &at(raw(*link)).older;
    return *link;
  }

  void append(Page page, const Note& note) {
    at(back_) = {page, std::exchange(buckets_[bucket(page)], Ticket{back_}), note};
    ++back_;
    ++size_;
  }

  void skip_taken() {
    while (at(front_).older == taken && front_ < back_) ++front_;
  }

  /// Closes the gaps, in a ring with room to spare, and starts the tickets again.
  [[gnu::noinline]] void rebuild() {
    const PageQueue old = std::exchange(*this, {});
    ring_.resize(std::bit_ceil(old.size() * 5 / 4 + 2));
    ring_mask_ = static_cast<std::uint32_t>(ring_.size() - 1);
    const bool middling = ring_.size() > 32 && ring_.size() <= 4096;  // As in PageIndex.
    buckets_.resize(ring_.size() * (middling ? 16 : 2));
    shift_ = static_cast<std::uint16_t>(64 - std::countr_zero(buckets_.size()));
    for (std::uint32_t ticket = old.front_; ticket < old.back_; ++ticket) {
      if (old.at(ticket).older != taken) append(old.at(ticket).page, old.at(ticket).note);
    }
  }

  LargeVector<Entry> ring_ = LargeVector<Entry>(2);
  LargeVector<Ticket> buckets_ = LargeVector<Ticket>(8);
  std::uint32_t ring_mask_ = 1;
  std::uint16_t shift_ = 61;
  std::uint32_t front_ = 1;  // So an empty bucket, which holds 0, is a chain that has ended.
  std::uint32_t back_ = 1;
  std::uint32_t size_ = 0;
};

}  // namespace pagelab
