#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <cstdint>
#include <vector>

#include "mmu/types.hpp"

namespace pagelab {

/// A page-table entry. Above the last level, `target` is where the next table starts.
struct Pte {
  std::uint32_t target : 30 = 0;
  std::uint32_t present : 1 = 0;
  std::uint32_t writable : 1 = 0;

  static Pte to(Frame frame, bool writable) { return {raw(frame), 1, writable ? 1U : 0U}; }
  bool operator==(const Pte&) const = default;
  Frame frame() const { return Frame{target}; }
  bool allows(bool write) const { return present != 0 && (writable != 0 || !write); }
};

/// Index bits for each level, from the root down.
using Levels = std::vector<unsigned>;

/// One entry that a walk read.
struct WalkStep {
  std::uint64_t index = 0;
  Pte entry;
};

/// The translations of one process: a radix tree, or a hash table if there are no levels.
class PageTable {
 public:
  static constexpr unsigned max_level_bits = 24;

  explicit PageTable(Levels levels = {});

  /// The hardware's walk. It shows `visit` each entry read, and stops at one that is not present.
  template <class Visit>
  Pte walk(Page page, const Visit& visit) const {
    if (levels_.empty()) return look_up(page, visit);
    Pte entry;
    unsigned below = page_bits_;
    for (const unsigned bits : levels_) {
      below -= bits;
      const std::uint64_t index = index_in(page, below, bits);
      entry = entries_[entry.target + index];
      visit(WalkStep{index, entry});
      if (entry.present == 0) break;
    }
    return entry;
  }

  Pte find(Page page) const {
    return walk(page, [](const WalkStep&) {});
  }

  /// Writes the entry of `page`, making any table that is missing on the way.
  void set(Page page, Pte entry);

  /// The entries of all its tables, used or not.
  std::uint64_t entry_count() const { return entries_.size(); }
  std::uint64_t present_pages() const { return present_pages_; }

 private:
  static std::uint64_t index_in(Page page, unsigned below, unsigned bits) {
    return (raw(page) >> below) & ((std::uint64_t{1} << bits) - 1);
  }

  template <class Visit>
  Pte look_up(Page page, const Visit& visit) const {
    const auto found = hashed_.find(page);
    const Pte entry = found == hashed_.end() ? Pte{} : found->second;
    visit(WalkStep{raw(page), entry});
    return entry;
  }

  Pte& make_entry(Page page);
  std::uint32_t add_table(unsigned bits);

  Levels levels_;
  unsigned page_bits_ = 0;
  std::uint64_t present_pages_ = 0;
  std::vector<Pte> entries_;  // Every table, end to end, the root first.
  boost::unordered_flat_map<Page, Pte> hashed_;
};

}  // namespace pagelab
