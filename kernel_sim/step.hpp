#pragma once

#include <bitset>
#include <optional>
#include <string>
#include <vector>

#include "kernel_sim/events.hpp"
#include "mmu/mmu.hpp"
#include "policies/state.hpp"

namespace pagelab {

struct FrameContents {
  Frame frame{};
  bool referenced = false;
  bool modified = false;
  std::string bytes = {};  // If the machine keeps them.
};

/// Memory and the policy at one moment.
struct Snapshot {
  std::vector<std::optional<PageOf>> frames;  // From the lowest.
  Words notes;                                // For each frame, if the policy makes any.
  std::vector<Frame> hands;
  std::vector<std::pair<PageOf, Frame>> tlb;  // Only if it is small.
  State state;
  std::vector<Pid> owners;                      // The process of each item of `state`, row by row.
  std::vector<std::pair<PageOf, Pte>> entries;  // The present ones of all page tables.
  std::vector<PageOf> swapped;                  // Some pages that are only in swap.
  std::vector<PageOf> unused;                   // Pages that were read ahead, and wait for a use.
  std::vector<FrameContents> contents;          // Of the frames that are in use.
  std::uint32_t free_frames = 0;
  std::uint64_t used_slots = 0;
};

/// The whole story of one reference.
struct Step {
  enum class Outcome : std::uint8_t { hit, fault, minor_fault, segv };

  using Eviction = EventLog::Eviction;

  std::uint64_t number = 0;  // From 1.
  Reference reference;
  bool counted = true;
  Outcome outcome = Outcome::hit;
  bool filled = false;    // A fault took a free frame,
  bool refilled = false;  // which had been reclaimed ahead of time.
  std::optional<Event>
      source;  // Of a fault's bytes: zero, swap_in or file_in. None for a copy in memory.
  bool copied = false;
  bool denied = false;
  bool was_read_ahead = false;     // This is the first use of such a page.
  std::vector<PageOf> read_ahead;  // By this step.
  std::vector<Pid> killed;
  std::bitset<event_kinds> events;  // Which kinds there were.
  Lookup lookup;
  std::vector<Eviction> evictions;
  Frame frame = no_frame;
  std::optional<std::int8_t> value;

  double cost = 0;
  Snapshot after;
};

}  // namespace pagelab
