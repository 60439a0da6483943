#include "mmu/segments.hpp"

namespace pagelab {

SegmentedAccess SegmentTable::split(VirtualAddress address, bool writes) const {
  return {raw(address) >> offset_bits, raw(address) % (std::uint64_t{1} << offset_bits), writes,
          address};
}

SegmentWalk SegmentTable::walk(const SegmentedAccess& access) const {
  using End = SegmentWalk::End;
  const auto found = segments.find(access.segment);
  if (found == segments.end()) return {End::no_segment};

  const Segment& segment = found->second;
  const std::uint64_t origin = segment.grows_down ? std::uint64_t{1} << offset_bits : 0;
  SegmentWalk walk{End::past_limit, &segment, static_cast<std::int64_t>(access.offset - origin)};
  const bool is_inside = segment.grows_down
                             ? access.offset < origin && origin - access.offset <= segment.limit
                             : access.offset < segment.limit;
  if (!is_inside) return walk;

  walk.address = PhysicalAddress{segment.base + access.offset - origin};
  bool is_writable = segment.writable;
  if (segment.page_table) {
    const VirtualAddress within{access.offset};
    const auto entry = segment.page_table->find(page_size.page(within));
    walk.end = End::page_absent;
    if (entry == segment.page_table->end()) return walk;

    walk.entry = entry->second;
    walk.address = page_size.address(walk.entry.frame(), page_size.offset(within));
    is_writable &= walk.entry.writable();
  }

  walk.end = access.writes && !is_writable ? End::read_only : End::memory;
  return walk;
}

}  // namespace pagelab
