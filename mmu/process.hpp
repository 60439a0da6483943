// The shape of an address space, as a workload declares it and the kernel enforces it.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "mmu/types.hpp"
#include "support/error.hpp"

namespace pagelab {

struct Area {
  Page first{};
  Page last = none<Page>;
  bool writable = true;
  bool file = false;
  std::string shared = {};  // Areas with the same name hold the same pages.
  bool is_private = false;  // A write to a file's page makes a copy, and leaves the file alone.

  bool holds(Page page) const { return first <= page && page <= last; }
  bool operator<(const Area& other) const { return first < other.first; }
};

/// What an mmap, a munmap or a protect is about, and where it was written.
struct AreaCall {
  Area area;
  Place place;
};

inline constexpr std::size_t max_areas = 10'000;

struct ProcessSpec {
  std::string name;
  std::set<Area> areas = {};
  std::uint64_t size = 0;    // Its weight under proportional allocation.
  std::uint32_t frames = 0;  // Its stated allocation.
  bool lists_areas = false;  // If not, and there are none, one area covers everything.

  bool has_areas() const { return lists_areas || !areas.empty(); }

  /// The last area that starts at or below `page`, or null.
  const Area* last_area_from(Page page) const {
    const auto after = areas.upper_bound({page});
    return after == areas.begin() ? nullptr : &*std::prev(after);
  }

  bool may_use(Page page) const {
    const Area* area = last_area_from(page);
    return !has_areas() || (area != nullptr && area->holds(page));
  }

  void add(const Area& area) {
    if (area.first > area.last) fail("the area ends before it starts");
    if (areas.size() == max_areas) fail("a process is limited to {} areas", max_areas);
    if (const Area* other = last_area_from(area.last);
        other != nullptr && area.first <= other->last) {
      fail("pages {}..{} overlap the area {}..{}", raw(area.first), raw(area.last),
           raw(other->first), raw(other->last));
    }
    areas.insert(area);
    size += raw(area.last) - raw(area.first) + 1;
  }
};

}  // namespace pagelab
