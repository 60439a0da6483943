#pragma once

#include <cstdint>
#include <vector>

#include "mmu/page_index.hpp"
#include "mmu/page_table.hpp"
#include "support/containers/rings.hpp"
#include "support/random.hpp"

namespace pagelab {

struct TlbConfig {
  enum class Replacement : std::uint8_t { lru, fifo, random };

  std::uint32_t entries = 0;  // 0 means that there is no TLB.
  std::uint32_t ways = 0;     // It divides `entries`.
  Replacement replacement = Replacement::lru;
  bool asid = false;  // Entries are tagged by process, so a switch need not flush them.

  std::uint32_t sets() const { return entries == 0 ? 1 : entries / ways; }
};

/// A set-associative cache of page-table entries. A page's set is its number modulo the sets.
class Tlb {
 public:
  Tlb(const TlbConfig& config, Seed seed);

  /// The cached entry, which is not present on a miss. A hit counts as a use.
  Pte look_up(Pid pid, Page page) {
    const Slot slot = config_.entries == 0 ? none<Slot> : find(pid, page);
    if (slot == none<Slot>) return {};
    if (config_.replacement == TlbConfig::Replacement::lru) renew(slot);
    return lines_[slot].entry;
  }

  /// If no set can overflow, nothing is ever replaced, and a hit need not keep any order of use.
  void expect_at_most(std::uint32_t pages) {
    if (pages <= config_.ways) config_.replacement = TlbConfig::Replacement::fifo;
  }

  /// The page must not be cached already.
  void insert(Pid pid, Page page, Pte entry) {
    if (config_.entries > 0) fill(pid, page, entry);
  }
  void invalidate(Pid pid, Page page) {
    const Slot slot = config_.entries == 0 ? none<Slot> : find(pid, page);
    if (slot != none<Slot>) vacate(slot);
  }
  void flush();

  /// Every cached translation, to `visit(pid, page, entry)`.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (std::uint32_t slot = 0; slot < lines_.ids_used(); ++slot) {
      const Line& line = lines_[Slot{slot}];
      if (line.entry.present()) visit(line.pid, line.page, line.entry);
    }
  }

 private:
  enum class Slot : std::uint32_t {};

  struct Line {
    Page page{};
    Pte entry;
    Pid pid{};
    std::uint32_t set = 0;
  };

  struct Hook {
    std::uint32_t next = 0;
    std::uint32_t previous = 0;
  };

  struct Set {
    std::vector<Slot> vacant;
    bool used = false;  // Since the last flush.
  };

  /// One hash lookup stands in for the hardware's parallel compare.
  Slot find(Pid pid, Page page) const {
    return lines_.find(tagged(pid, page), [&](const Line& line) { return line.pid == pid; });
  }

  std::uint32_t head_of(std::uint32_t set) const { return config_.entries + set; }
  Slot oldest_in(std::uint32_t set) const { return Slot{filled_[head_of(set)].next}; }
  void renew(Slot slot) { filled_.move_last(head_of(lines_[slot].set), slot); }
  Slot slot_at(std::uint32_t set, std::uint64_t way) const {
    return static_cast<Slot>(std::uint64_t{set} * config_.ways + way);
  }
  void fill(Pid pid, Page page, Pte entry);
  void vacate(Slot slot);

  TlbConfig config_;
  std::vector<Set> sets_;
  std::vector<std::uint32_t> used_sets_;
  PageIndex<Slot, Line> lines_;
  // For each set a ring, with the next to be replaced first. Their heads lie after all the slots.
  Rings<Slot, Hook, 0> filled_;
  Random random_;
};

}  // namespace pagelab
