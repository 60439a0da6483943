// What `translate` works out without any address.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "lab/records/record.hpp"

namespace pagelab {

/// Bytes are reals, since a flat table for 64 bits can have more than 2^64.
struct TableSizes {
  struct Level {
    unsigned bits = 0;
    std::uint64_t tables = 0;       // That the pages in use need in a row,
    std::uint64_t most_tables = 0;  // and as scattered as can be.
  };

  std::optional<unsigned> offset_bits;
  std::optional<unsigned> page_bits;
  std::optional<double> flat_table_bytes;
  std::optional<double> tlb_reach;
  std::optional<double> table_bytes;
  std::optional<double> most_table_bytes;
  IfAny<unsigned> levels;  // Their bits, if they were worked out.
  std::optional<unsigned> frame_bits;
  std::optional<unsigned> spare_bits;
  std::optional<double> inverted_table_bytes;

  // What the working starts from:
  std::uint64_t page_size = 0;
  unsigned entry_bytes = 0;
  std::uint32_t tlb_entries = 0;
  std::uint64_t pages_used = 0;
  double frames = 0;
  std::vector<Level> in_use;  // From the root.
};
BOOST_DESCRIBE_STRUCT(TableSizes, (),
                      (offset_bits, page_bits, flat_table_bytes, tlb_reach, table_bytes,
                       most_table_bytes, levels, frame_bits, spare_bits, inverted_table_bytes))

struct AccessTime {
  double effective_access_time = 0;
  std::optional<std::string> time_unit = {};

  // With a time limit, one of these. It is null if no rate is good enough.
  std::optional<OrNull<double>> highest_fault_rate = {};
  std::optional<OrNull<double>> lowest_tlb_hit_rate = {};

  // What the working starts from:
  double tlb_hit_rate = 0;
  double fault_rate = 0;
  std::size_t levels = 1;
  double tlb = 0;
  double walk = 0;
  double access = 0;
  double fault = 0;
  double dirty_rate = 0;
  double swap_out = 0;
  double time_limit = 0;

  double walking() const { return (1 - tlb_hit_rate) * static_cast<double>(levels) * walk; }
  double each_fault() const { return fault + dirty_rate * swap_out; }
  double faulting() const { return fault_rate * each_fault(); }
  double total() const { return tlb + walking() + access + faulting(); }
};
BOOST_DESCRIBE_STRUCT(AccessTime, (),
                      (effective_access_time, time_unit, highest_fault_rate, lowest_tlb_hit_rate))

}  // namespace pagelab
