#pragma once

#include <algorithm>

#include "mmu/page_numbers.hpp"

namespace pagelab {

/// Counts what a trace holds.
class Census {
 public:
  std::uint64_t reads = 0;
  std::uint64_t writes = 0;
  std::uint64_t other_events = 0;
  Page lowest = none<Page>;
  Page highest{};

  void add(Batch events) {
    for (const Reference& event : events) {
      other_events += event.is_access() ? 0 : 1;
      if (!event.is_access()) continue;
      ++(event.writes() ? writes : reads);
      pages_.make(event.pid).insert(event.page);
      lowest = std::min(lowest, event.page);
      highest = std::max(highest, event.page);
    }
  }

  std::uint64_t distinct_pages() const {
    std::uint64_t sum = 0;
    for (const PageNumbers& pages : pages_) sum += pages.size();
    return sum;
  }

 private:
  Table<Pid, PageNumbers> pages_;
};

}  // namespace pagelab
