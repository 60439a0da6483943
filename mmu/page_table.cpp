#include "mmu/page_table.hpp"

#include <algorithm>
#include <numeric>

#include "support/error.hpp"

namespace pagelab {

PageTable::PageTable(Levels levels)
    : levels_(std::move(levels)), page_bits_(std::reduce(levels_.begin(), levels_.end())) {
  add_table(levels_.front());
}

std::uint64_t PageTable::present_pages() const {
  const auto is_present = [](const Pte& entry) { return entry.present(); };
  // Each table but the root has an entry that leads to it.
  return std::ranges::count_if(entries_, is_present) - (tables_ - 1);
}

std::uint32_t PageTable::add_table(unsigned bits) {
  constexpr std::size_t limit = 1U << 28;
  const std::size_t start = entries_.size();
  if (start >= limit) fail("a page table is limited to {} entries; use smaller mmu.levels", limit);
  ++tables_;
  entries_.resize(start + (std::size_t{1} << bits));
  return static_cast<std::uint32_t>(start);
}

}  // namespace pagelab
