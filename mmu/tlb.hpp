#pragma once

#include <cstdint>
#include <vector>

#include "mmu/page_index.hpp"
#include "mmu/page_table.hpp"
#include "support/containers/list.hpp"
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
    const Slot slot = find(pid, page);
    if (slot == none<Slot>) return {};
    if (config_.replacement == TlbConfig::Replacement::lru) renew(slot);
    return lines_[slot].entry;
  }

  /// The page must not be cached already.
  void insert(Pid pid, Page page, Pte entry);
  void invalidate(Pid pid, Page page);
  void flush();

  /// Every cached translation, to `visit(pid, page, entry)`.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (std::uint32_t slot = 0; slot < lines_.ids_used(); ++slot) {
      const Line& line = lines_[Slot{slot}];
      if (line.entry.present != 0) visit(line.pid, line.page, line.entry);
    }
  }

 private:
  enum class Slot : std::uint32_t {};
  enum class Way : std::uint32_t {};

  struct Line {
    Page page{};
    Pte entry;
    Pid pid{};
    std::uint32_t set = 0;
    Way way{};
  };

  struct Set {
    List<Way> filled;  // The next to be replaced comes first.
    std::vector<Way> vacant;
    bool used = false;  // Since the last flush.
  };

  /// One hash lookup stands in for the hardware's parallel compare.
  Slot find(Pid pid, Page page) const {
    return lines_.find(key(pid, page), [&](const Line& line) { return line.pid == pid; });
  }
  static Page key(Pid pid, Page page) { return Page{raw(page) + (std::uint64_t{raw(pid)} << 40)}; }

  void renew(Slot slot) { sets_[lines_[slot].set].filled.move_to_back(lines_[slot].way); }
  Slot slot_at(std::uint32_t set, Way way) const { return Slot{set * config_.ways + raw(way)}; }
  void vacate(Slot slot);

  TlbConfig config_;
  std::vector<Set> sets_;
  std::vector<std::uint32_t> used_sets_;
  PageIndex<Slot, Line> lines_;
  Random random_;
};

}  // namespace pagelab
