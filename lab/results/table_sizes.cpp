#include "lab/results/table_sizes.hpp"

#include <cmath>

namespace pagelab {
namespace {

double table_bytes(unsigned index_bits, const MmuConfig& mmu) {
  return std::ldexp(mmu.entry_bytes, static_cast<int>(index_bits));
}

/// The last level has an entry for each page, and each other level one for each table below it.
void add_tables(std::uint64_t pages, const MmuConfig& mmu, TableSizes& sizes) {
  if (!sizes.page_bits)
    fail_for_want_of({"mmu.levels", "mmu.address_bits"}, "the page table has no shape");
  if (std::bit_width(pages - 1) > *sizes.page_bits)
    fail("there are only 2^{} pages, so {} cannot be in use", *sizes.page_bits, pages);

  const Levels levels = mmu.levels.empty() ? Levels{*sizes.page_bits} : mmu.levels;
  sizes.pages_used = pages;
  sizes.in_use.resize(levels.size());
  sizes.table_bytes = sizes.most_table_bytes = 0;

  std::uint64_t entries = pages;
  for (std::size_t level = levels.size(); level-- > 0;) {
    const std::uint64_t tables = level == 0 ? 1 : ((entries - 1) >> levels[level]) + 1;
    const unsigned bits_above =
        std::reduce(levels.begin(), levels.begin() + static_cast<std::ptrdiff_t>(level));
    const std::uint64_t most = std::min(pages, std::uint64_t{1} << bits_above);
    sizes.in_use[level] = {levels[level], tables, most};
    *sizes.most_table_bytes += static_cast<double>(most) * table_bytes(levels[level], mmu);
    *sizes.table_bytes += static_cast<double>(tables) * table_bytes(levels[level], mmu);
    entries = tables;
  }
}

}  // namespace

TableSizes sizes_of(const MmuConfig& mmu, std::optional<std::uint64_t> pages_used,
                    std::optional<std::uint32_t> frames) {
  TableSizes sizes;
  sizes.page_size = mmu.page_size.bytes();
  sizes.entry_bytes = mmu.entry_bytes;
  sizes.tlb_entries = mmu.tlb.entries;

  if (mmu.page_size.is_power_of_two()) sizes.offset_bits = mmu.page_size.bits;
  if (mmu.address_bits != 0) {
    sizes.page_bits = mmu.address_bits - mmu.page_size.bits;
    sizes.flat_table_bytes = table_bytes(*sizes.page_bits, mmu);
  }
  if (mmu.tlb.entries > 0) sizes.tlb_reach = static_cast<double>(mmu.tlb.entries * sizes.page_size);
  if (mmu.fills_pages) sizes.levels = mmu.levels;
  if (mmu.physical_bits != 0) {
    sizes.frame_bits = mmu.physical_bits - mmu.page_size.bits;
    sizes.spare_bits = 8 * mmu.entry_bytes - *sizes.frame_bits;
    sizes.frames = std::ldexp(1, static_cast<int>(*sizes.frame_bits));
  }
  if (frames) sizes.frames = *frames;
  if (sizes.frames > 0) sizes.inverted_table_bytes = sizes.frames * mmu.entry_bytes;
  if (pages_used) add_tables(*pages_used, mmu, sizes);
  return sizes;
}

AccessTime access_time_of(const TableQuestions::Rates& rates, const Costs& costs,
                          std::size_t levels) {
  AccessTime time{.tlb_hit_rate = rates.tlb_hit,
                  .fault_rate = rates.fault,
                  .levels = std::max<std::size_t>(levels, 1),
                  .tlb = costs.tlb,
                  .walk = costs.walk,
                  .access = costs.events.of(Event::access),
                  .fault = costs.events.of(Event::fault),
                  .dirty_rate = rates.dirty,
                  .swap_out = costs.events.of(Event::swap_out)};
  time.effective_access_time = time.total();
  return time;
}

void solve_for(TableQuestions::Unknown unknown, AccessTime& time) {
  const bool finds_faults = unknown == TableQuestions::Unknown::fault;
  time.fault_rate = finds_faults ? 0 : time.fault_rate;
  time.tlb_hit_rate = finds_faults ? time.tlb_hit_rate : 1;

  // Each fault, or each miss, takes its price out of the time that is left at best.
  const double left = rounded(time.time_limit) - rounded(time.total());
  const double price =
      finds_faults ? time.each_fault() : static_cast<double>(time.levels) * time.walk;
  const double share = left < 0 ? 0 : left >= price ? 1 : left / price;

  double& rate = finds_faults ? time.fault_rate : time.tlb_hit_rate;
  rate = finds_faults ? share : 1 - share;
  (finds_faults ? time.highest_fault_rate : time.lowest_tlb_hit_rate)
      .emplace(left < 0 ? std::nullopt : std::optional(rate));
  time.effective_access_time = time.total();
}

}  // namespace pagelab
