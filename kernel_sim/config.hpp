// How the simulated machine is set up, apart from its policy and its number of frames.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

#include "kernel_sim/costs.hpp"
#include "mmu/process.hpp"
#include "policies/policy.hpp"

namespace pagelab {

/// A row of the table with which an exercise starts.
struct StatedPage {
  Page page{};
  Frame frame{};
  double loaded = 0;
  bool referenced = false;
  bool modified = false;
  Time age = 0;
};

/// What memory holds before the first event.
struct StartingMemory {
  std::vector<Page> preload = {};       // In order of last use.
  std::vector<StatedPage> table = {};   // The same pages, if more is stated than that order.
  std::vector<Frame> free_frames = {};  // In the order in which they are taken.
  std::vector<Page> tlb = {};           // The oldest first.
  std::optional<Frame> hand = {};
  Place hand_place = {};
  Place preload_place = {};

  /// Whether it says more than which pages are there.
  bool is_stated() const { return !table.empty() || !free_frames.empty() || hand; }
};

/// Where courses differ on what counts.
struct Counting {
  std::uint64_t warmup = 0;
  bool count_fills = true;
  std::uint64_t every = 0;  // References in each interval of the counts over time, if any.
  bool flush_at_end = false;
};

/// How frames are divided: one pool for all, or one for each process.
enum class Allocation : std::uint8_t { global, equal, proportional, stated };

struct ReadAheadConfig {
  std::uint32_t pages = 0;
  bool around = false;  // As Linux does, and not just the next pages.
};

/// The page-out daemon wakes below `low` free frames, and frees up to `high`.
struct DaemonConfig {
  std::uint32_t low = 0;
  std::uint32_t high = 0;
  std::uint32_t cluster = 1;  // Dirty pages in a request.
  Place place = {};
};

struct OsConfig {
  bool is_modelled = false;  // Without it, a run is bare: a policy, its frames, and nothing else.
  bool multiprocess = false;
  bool computes = false;  // There are events that only take cycles.
  std::vector<AreaCall> area_calls;
  std::vector<ProcessSpec> processes;
  Allocation allocation = Allocation::global;
  Place allocation_place;
  bool first_touch_dirty = false;
  bool restart = false;
  std::optional<Costs> costs;
  std::shared_ptr<const std::string> backing_store;
  bool keep_bytes = false;

  bool file_backed = false;  // The pages of a process without areas.
  ReadAheadConfig read_ahead;
  std::optional<DaemonConfig> daemon;
  std::optional<std::uint64_t> swap_slots;
  KernelSettings for_policy;

  /// Whether a page comes only when it faults, and goes only to make room. The theory needs that.
  bool pages_on_demand() const {
    return read_ahead.pages == 0 && !daemon && for_policy.reclaim_batch == 1;
  }
  bool has_areas() const { return std::ranges::any_of(processes, &ProcessSpec::has_areas); }
  bool local() const { return allocation != Allocation::global; }
  std::size_t pool_count() const { return local() ? processes.size() : 1; }
};

struct KernelConfig {
  StartingMemory start;
  Counting counting;
  MmuConfig mmu;
  OsConfig os;

  /// Whether the policy gets the accesses of the input as they are, and nothing else.
  bool is_string() const {
    return !os.multiprocess && !os.computes && !mmu.traps && !os.has_areas() &&
           !os.for_policy.stated_ticks && os.pages_on_demand() && !os.swap_slots;
  }
};

}  // namespace pagelab
