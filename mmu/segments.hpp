// Segmentation, by itself or with a page table for each segment.
#pragma once

#include <map>
#include <optional>

#include "mmu/page_table.hpp"

namespace pagelab {

struct Segment {
  std::uint64_t base = 0;
  std::uint64_t limit = 0;
  bool grows_down = false;  // It is the last `limit` offsets, and ends just below its base.
  bool writable = true;
  std::optional<std::map<Page, Pte>> page_table = {};  // In place of a base.
};

struct SegmentedAccess {
  std::uint64_t segment = 0;
  std::uint64_t offset = 0;
  bool writes = false;
  std::optional<VirtualAddress> address = {};  // If the two were cut from one.
};

/// How far an access got.
struct SegmentWalk {
  enum class End : std::uint8_t { no_segment, past_limit, page_absent, read_only, memory };

  End end = End::no_segment;
  const Segment* segment = nullptr;
  std::int64_t displacement = 0;  // From the base. It is negative in a segment that grows down.
  Pte entry = {};                 // Of its page, if the segment has pages.
  PhysicalAddress address = {};
};

struct SegmentTable {
  std::map<std::uint64_t, Segment> segments;
  PageSize page_size;
  unsigned segment_bits = 0;  // If the top bits of an address pick the segment.
  unsigned offset_bits = 0;

  SegmentedAccess split(VirtualAddress address, bool writes) const;
  SegmentWalk walk(const SegmentedAccess& access) const;
};

}  // namespace pagelab
