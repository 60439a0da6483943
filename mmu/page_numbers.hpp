#pragma once

#include <cstdint>
#include <optional>

#include "mmu/types.hpp"
#include "support/containers/hash.hpp"

namespace pagelab {

/// Numbers pages from 0 as they first come. It is made for millions of them: a lookup reads one
/// place in memory, which can be fetched well ahead.
class PageNumbers {
 public:
  std::uint32_t size() const { return static_cast<std::uint32_t>(pages_.size()); }
  /// By number.
  std::span<const Page> pages() const { return pages_; }

  std::uint32_t number(Page page) {
    Slot& slot = slots_[place_of(page)];
    if (slot.number != free) [[likely]]
      return slot.number;
    slot = {page, size()};
    pages_.push_back(page);
    if (2 * pages_.size() > slots_.size()) grow();
    return size() - 1;
  }

  void insert(Page page) { number(page); }

  std::optional<std::uint32_t> find(Page page) const {
    const std::uint32_t number = slots_[place_of(page)].number;
    return number == free ? std::nullopt : std::optional(number);
  }

  /// Mostly the page's number, and else any. It takes no branch, so many can be under way at once.
  std::uint32_t guess(Page page) const { return slots_[home(page)].number; }

  /// Frees most of the memory. After this, only `pages` and `size` may be used.
  void close() { LargeVector<Slot>().swap(slots_); }

  /// Calls `visit(reference, number)` for each reference.
  template <class Visit>
  void for_each(Batch batch, const Visit& visit) {
    for (std::size_t i = 0; i < batch.size(); ++i) {
      if (i + lead < batch.size()) prefetch(batch[i + lead].page);
      visit(batch[i], number(batch[i].page));
    }
  }

 private:
  static constexpr std::uint32_t free = UINT32_MAX;
  static constexpr std::size_t lead = 32;

  struct Slot {
    Page page{};
    std::uint32_t number = free;
  };

  std::size_t home(Page page) const { return fibonacci_hash(raw(page), shift_); }
  void prefetch(Page page) const { __builtin_prefetch(&slots_[home(page)]); }

  /// The slot that holds the page, or else the first free one after its home.
  std::size_t place_of(Page page) const {
    std::size_t at = home(page);
    while (slots_[at].page != page && slots_[at].number != free) [[unlikely]]
      at = (at + 1) & (slots_.size() - 1);
    return at;
  }

  /// The pages that came first tend to come most often, so they choose their slots first.
  [[gnu::noinline]] void grow() {
    slots_ = LargeVector<Slot>(2 * slots_.size());
    --shift_;
    for (std::uint32_t i = 0; i < size(); ++i) {
      if (i + lead < size()) prefetch(pages_[i + lead]);
      slots_[place_of(pages_[i])] = {pages_[i], i};
    }
  }

  LargeVector<Page> pages_;
  LargeVector<Slot> slots_ = LargeVector<Slot>(16);
  std::uint16_t shift_ = 60;
};

}  // namespace pagelab
