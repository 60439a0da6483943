#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "mmu/types.hpp"

namespace pagelab {

/// A page-table entry: two bits and a frame. Above the last level, it leads to the next table.
class Pte {
 public:
  Pte() = default;  // It is not present.

  static Pte to(Frame frame, bool writable) {
    return Pte(raw(frame) << 2 | (writable ? writable_bit : 0) | present_bit);
  }
  static Pte to_table(std::uint32_t start) { return to(Frame{start}, true); }

  bool operator==(const Pte&) const = default;

  bool present() const { return (bits_ & present_bit) != 0; }
  bool writable() const { return (bits_ & writable_bit) != 0; }
  Frame frame() const { return Frame{bits_ >> 2}; }
  std::uint32_t table() const { return bits_ >> 2; }

  bool leads_to(Frame wanted) const { return present() && frame() == wanted; }
  bool allows(bool write) const { return (bits_ & (write ? writable_bit : present_bit)) != 0; }

 private:
  static constexpr std::uint32_t present_bit = 1;
  static constexpr std::uint32_t writable_bit = 2;

  explicit Pte(std::uint32_t bits) : bits_(bits) {}

  std::uint32_t bits_ = 0;
};

/// Index bits for each level, from the root down.
using Levels = std::vector<unsigned>;

/// One entry that a walk read.
struct WalkStep {
  std::uint64_t index = 0;
  Pte entry;
};

/// The translations of one process: a radix tree.
class PageTable {
 public:
  static constexpr unsigned max_level_bits = 24;

  explicit PageTable(Levels levels);

  /// The hardware's walk. It shows `visit` each entry read, and stops at one that is not present.
  template <class Visit>
  Pte walk(Page page, const Visit& visit) const {
    Pte entry;
    unsigned below = page_bits_;
    for (const unsigned bits : levels_) {
      below -= bits;
      const std::uint64_t index = index_in(page, below, bits);
      entry = entries_[entry.table() + index];
      visit(WalkStep{index, entry});
      if (!entry.present()) break;
    }
    return entry;
  }

  Pte find(Page page) const {
    return walk(page, [](const WalkStep&) {});
  }

  /// Writes the entry of `page`, making any table that is missing on the way. Returns the old one.
  Pte set(Page page, Pte entry) { return std::exchange(make_entry(page), entry); }

  /// Removes the entry of a page that has had one, if it leads to `frame`.
  bool clear(Page page, Frame frame) {
    Pte& entry = make_entry(page);
    if (!entry.leads_to(frame)) return false;
    entry = {};
    return true;
  }

  /// The entries of all its tables, used or not.
  std::uint64_t entry_count() const { return entries_.size(); }
  std::uint64_t present_pages() const;

 private:
  static std::uint64_t index_in(Page page, unsigned below, unsigned bits) {
    return (raw(page) >> below) & ((std::uint64_t{1} << bits) - 1);
  }

  Pte& make_entry(Page page) {
    unsigned below = page_bits_ - levels_.front();
    std::uint64_t place = index_in(page, below, levels_.front());
    for (const unsigned bits : std::span(levels_).subspan(1)) {
      if (!entries_[place].present()) [[unlikely]] {
        const std::uint32_t table = add_table(bits);
        entries_[place] = Pte::to_table(table);
      }
      below -= bits;
      place = entries_[place].table() + index_in(page, below, bits);
    }
    return entries_[place];
  }

  std::uint32_t add_table(unsigned bits);

  Levels levels_;
  unsigned page_bits_ = 0;
  std::uint64_t tables_ = 0;
  std::vector<Pte> entries_;  // Every table, end to end, the root first.
};

}  // namespace pagelab
