#pragma once

#include "kernel_sim/events.hpp"
#include "mmu/mmu.hpp"

namespace pagelab {

/// Time by the cost table.
struct Spent {
  double cpu = 0;
  double disk = 0;
  double background = 0;  // The daemon's part of that, for which no process waits.
};

struct Costs {
  PerEvent<double> events{};
  double tlb = 0;   // Each lookup.
  double walk = 0;  // Each page-table entry read.
  double disk_request = 0;

  Spent of(const EventCounts& counts, const MmuCounters& mmu) const {
    Spent spent;
    for (std::size_t i = 0; i < event_names.size(); ++i)
      (event_names[i].on_disk ? spent.disk : spent.cpu) +=
          static_cast<double>(counts[i]) * events[i];
    spent.cpu += static_cast<double>(mmu.tlb_hits + mmu.walks) * tlb;
    spent.cpu += static_cast<double>(mmu.walk_accesses) * walk;
    spent.disk += static_cast<double>(counts.of(Event::disk_read) + counts.of(Event::disk_write)) *
                  disk_request;
    return spent;
  }
};

}  // namespace pagelab
