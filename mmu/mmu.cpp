#include "mmu/mmu.hpp"

#include "support/error.hpp"

namespace pagelab {

std::uint64_t MmuConfig::excess(Page page) const {
  const unsigned page_bits = address_bits - page_size.bits;
  return address_bits == 0 || page_bits >= 64 ? 0 : raw(page) >> page_bits;
}

bool MmuConfig::canonical(Page page) const {
  const bool upper_half =
      sign_extended && (raw(page) >> (address_bits - page_size.bits - 1)) % 2 == 1;
  return excess(page) == (upper_half ? UINT64_MAX >> address_bits : 0);
}

Page MmuConfig::in_full(Page page) const {
  if (canonical(page)) return page;
  return Page{raw(page) | (UINT64_MAX >> address_bits << (address_bits - page_size.bits))};
}

void MmuConfig::check(Page page) const {
  if (!has(page)) {
    fail("page {:#x} is outside the {}-bit address space; widen mmu.levels or mmu.address_bits",
         raw(page), address_bits);
  }
}

std::uint64_t Mmu::table_bytes() const {
  std::uint64_t entries = 0;
  for (const PageTable& table : tables_) entries += table.entry_count();
  return entries * config_.entry_bytes;
}

std::uint64_t Mmu::present_pages() const {
  std::uint64_t pages = hashed_.size();
  for (const PageTable& table : tables_) pages += table.present_pages();
  return pages;
}

Pte Mmu::walk_levels(Pid pid, Page page, Lookup* shown) {
  if (config_.traps_on(page)) return {};

  std::uint64_t read = 0;
  const Pte entry = table(pid).walk(page, [&](const WalkStep& step) {
    ++read;
    if (shown != nullptr) [[unlikely]]
      shown->walk.push_back(step);
  });
  ++counters_.walks;
  counters_.walk_accesses += read;
  return entry;
}

void Mmu::add_tables_up_to(Pid pid) {
  while (tables_.size() <= raw(pid)) tables_.emplace_back(config_.levels);
}

}  // namespace pagelab
