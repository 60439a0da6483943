// The textbook's sums about a page table.
#pragma once

#include "lab/experiment.hpp"
#include "lab/records/table_sizes.hpp"

namespace pagelab {

/// All the sizes that `mmu` settles.
TableSizes sizes_of(const MmuConfig& mmu, std::optional<std::uint64_t> pages_used,
                    std::optional<std::uint32_t> frames = {});

AccessTime access_time_of(const TableQuestions::Rates& rates, const Costs& costs,
                          std::size_t levels);

/// Finds the rate at which `time` just meets its limit, and puts that in.
void solve_for(TableQuestions::Unknown unknown, AccessTime& time);

}  // namespace pagelab
