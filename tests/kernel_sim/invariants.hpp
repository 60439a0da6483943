#pragma once

#include <set>
#include <stdexcept>

#include "kernel_sim/os/kernel.hpp"

namespace pagelab {

/// Throws unless frames, page tables, the TLB and swap agree.
inline void check_invariants(Kernel& kernel, const KernelConfig& config) {
  const auto require = [](bool holds, const char* what) {
    if (!holds) throw std::logic_error(what);
  };
  const AddressSpaces& spaces = kernel.spaces();
  const Mmu& mmu = kernel.mmu();

  std::size_t resident = 0;
  std::set<std::pair<Pid, Page>> mapped;
  for (Pool& pool : kernel.pools()) {
    require(pool.pager->resident().size() + pool.pager->free_frames() == pool.size,
            "a frame has leaked");
    for (const Frame own : pool.pager->resident()) {
      const PageId id = pool.frames[own].page;
      ++resident;
      require(kernel.frame_of(id) == pool.physical(own), "a page is not where its frame says");
      require(pool.pager->table().find(spaces.key(id)) == own, "the pager has another page");

      for (const PageOf& page : pool.frames[own].mapped_by) {
        if (!kernel.maps(page, pool.physical(own))) continue;
        mapped.emplace(page.pid, page.page);
        require(spaces.find(page) == id, "an entry leads to another page's frame");
        require(!mmu.entry(page.pid, page.page).writable() || spaces.info(id).users == 1,
                "a page shared by a fork is writable");
      }
    }
  }

  std::uint64_t slots = 0;
  for (std::uint32_t number = 0; number < spaces.page_count(); ++number) {
    const PageId id{number};
    const bool in_frame = kernel.frame_of(id) != no_frame;
    const bool in_swap = kernel.swap().holds(id);
    resident -= in_frame ? 1 : 0;
    slots += in_swap ? 1 : 0;
    require(spaces.info(id).users > 0 || !(in_frame || in_swap), "a dead page has a frame or slot");
    require(!in_swap || !spaces.info(id).file, "a file page is in swap");
  }
  require(slots == kernel.swap().used(), "a slot has leaked");
  require(slots <= config.os.swap_slots.value_or(slots), "swap is over its size");
  require(resident == 0, "a page claims a frame that holds another");
  require(mapped.size() == mmu.present_pages(), "the reverse map lacks an entry");

  mmu.tlb().for_each([&](Pid pid, Page page, Pte cached) {
    require(cached == mmu.entry(pid, page), "the TLB is stale");
    require(config.mmu.tlb.asid || pid == kernel.running(), "the TLB was not flushed");
  });
}

}  // namespace pagelab
