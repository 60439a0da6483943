#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "mmu/hashed_entries.hpp"
#include "mmu/page_table.hpp"
#include "mmu/tlb.hpp"

namespace pagelab {

struct MmuConfig {
  PageSize page_size;
  Levels levels;
  unsigned address_bits = 0;   // 0 means that any page number is allowed.
  unsigned physical_bits = 0;  // If they are stated.
  bool fills_pages = false;    // The levels were worked out, so that each table does.
  unsigned entry_bytes = 8;
  TlbConfig tlb;

  bool every_level_protects = true;  // A read-only entry makes all that is below it read-only.
  bool sign_extended = false;        // Addresses repeat their top bit, and so lie in two halves.
  bool traps = false;  // One that does not is then a trap, as in translate, and not an error.

  /// The bits of `page` above the address bits.
  std::uint64_t excess(Page page) const;
  /// Whether the addresses of `page` exist.
  bool canonical(Page page) const;
  /// A page that fits in the address bits, with its top bit repeated if addresses do that.
  Page in_full(Page page) const;
  bool traps_on(Page page) const { return traps && sign_extended && !canonical(page); }
  /// Whether `page` fits in the address bits, with or without a repeated top bit.
  bool has(Page page) const { return excess(page) == 0 || canonical(page); }
  /// Throws unless it does.
  void check(Page page) const;
};

struct RawEntry {
  std::uint64_t bits = 0;
  std::optional<PhysicalAddress> address;
  std::uint64_t large_page = 0;  // The pages that it maps, if it ends the walk early.
};

/// The work behind one translation.
struct Lookup {
  bool tlb_hit = false;
  bool is_kernels = false;  // An entry lacks the user bit.
  std::vector<WalkStep> walk;
  std::vector<RawEntry> raw;  // For each step of the walk, if the tables are bytes.
};

struct MmuCounters {
  std::uint64_t tlb_hits = 0;
  std::uint64_t walks = 0;
  std::uint64_t walk_accesses = 0;

  MmuCounters since(const MmuCounters& then) const {
    return {tlb_hits - then.tlb_hits, walks - then.walks, walk_accesses - then.walk_accesses};
  }
};

/// Translates pages for every process: first the TLB, then that process's page table.
class Mmu {
 public:
  Mmu(MmuConfig config, Seed seed) : config_(std::move(config)), tlb_(config_.tlb, seed) {}

  /// The entry of `page`. If `shown` is given, it receives the work.
  Pte translate(Pid pid, Page page, Lookup* shown = nullptr) {
    const Pte cached = tlb_.look_up(pid, page);
    if (!cached.present()) return walk(pid, page, shown);
    ++counters_.tlb_hits;
    if (shown != nullptr) shown->tlb_hit = true;
    return cached;
  }

  /// Changes a page table, and drops the TLB's stale copy. Returns the old entry.
  Pte set(Pid pid, Page page, Pte entry) {
    const Pte old = is_hashed() ? hashed_.set(pid, page, entry) : table(pid).set(page, entry);
    if (old.present() && old != entry) tlb_.invalidate(pid, page);
    return old;
  }

  /// Removes the entry if it leads to `frame`, and returns whether it did.
  bool clear(Pid pid, Page page, Frame frame) {
    const bool cleared =
        is_hashed() ? hashed_.clear(pid, page, frame) : table(pid).clear(page, frame);
    if (cleared) tlb_.invalidate(pid, page);
    return cleared;
  }

  /// The entry of `page` as the kernel reads it, past the TLB and uncounted.
  Pte entry(Pid pid, Page page) const {
    if (is_hashed()) return hashed_.find(pid, page);
    return raw(pid) < tables_.size() ? tables_[raw(pid)].find(page) : Pte{};
  }

  void on_switch() {
    if (!config_.tlb.asid) tlb_.flush();
  }

  /// The memory that all radix tables take.
  std::uint64_t table_bytes() const;
  std::uint64_t present_pages() const;

  Tlb& tlb() { return tlb_; }
  const Tlb& tlb() const { return tlb_; }
  MmuCounters counters() const {
    return {counters_.tlb_hits, counters_.walks,
            is_hashed() ? counters_.walks : counters_.walk_accesses};
  }
  void reset_counters() { counters_ = {}; }

 private:
  bool is_hashed() const { return config_.levels.empty(); }

  Pte walk(Pid pid, Page page, Lookup* shown) {
    const Pte entry = is_hashed() ? probe(pid, page, shown) : walk_levels(pid, page, shown);
    if (entry.present()) tlb_.insert(pid, page, entry);
    return entry;
  }

  Pte probe(Pid pid, Page page, Lookup* shown) {
    const Pte entry = hashed_.find(pid, page);
    ++counters_.walks;
    if (shown != nullptr) shown->walk.push_back({raw(page), entry});
    return entry;
  }

  Pte walk_levels(Pid pid, Page page, Lookup* shown);

  PageTable& table(Pid pid) {
    if (raw(pid) >= tables_.size()) [[unlikely]]
      add_tables_up_to(pid);
    return tables_[raw(pid)];
  }

  void add_tables_up_to(Pid pid);

  MmuConfig config_;
  Tlb tlb_;
  std::vector<PageTable> tables_;
  HashedEntries hashed_;
  MmuCounters counters_;
};

}  // namespace pagelab
