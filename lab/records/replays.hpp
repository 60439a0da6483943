// The runs that a page steps through.
#pragma once

#include <tuple>

#include "lab/records/runs.hpp"

namespace pagelab {

struct FreeList {
  std::uint32_t frames = 0;
  std::uint32_t low = 0;
  std::uint32_t high = 0;
};
BOOST_DESCRIBE_STRUCT(FreeList, (), (frames, low, high))

struct SwapUse {
  std::uint64_t used = 0;
  std::uint64_t slots = 0;
};
BOOST_DESCRIBE_STRUCT(SwapUse, (), (used, slots))

/// What a picture of the machine needs besides a step.
struct Machinery {
  using Entry = std::tuple<std::string, PageLabel, std::uint32_t, bool>;

  std::optional<std::vector<AddressField>> fields;
  std::optional<std::uint32_t> tlb_size;
  std::optional<std::string> source;
  std::optional<std::string> outcome;    // Of a translation.
  std::optional<std::string> segmented;  // Its segment and its offset, in words.
  bool copied = false;
  bool written_back = false;
  std::vector<Entry> entries;  // The process, the page, its frame, and whether it is writable.
  std::vector<PageLabel> swapped;
  IfAny<PageLabel> unused;  // Read ahead, and waiting for a use.
  std::optional<FreeList> free_list;
  std::optional<SwapUse> swap;
  IfAny<std::vector<WalkLevel>> neighbours;  // For each level of a walk through stated tables.
};
BOOST_DESCRIBE_STRUCT(Machinery, (),
                      (fields, tlb_size, source, outcome, segmented, copied, written_back, entries,
                       swapped, unused, free_list, swap, neighbours))

struct SampledPoints {
  std::vector<std::pair<std::uint64_t, std::size_t>> points;  // A time, and one of the pages.
  std::uint64_t one_in = 1;
};
BOOST_DESCRIBE_STRUCT(SampledPoints, (), (points, one_in))

struct TimelineRecord {
  Words pages;  // Those in the sample, in order.
  SampledPoints hits;
  SampledPoints faults;
};
BOOST_DESCRIBE_STRUCT(TimelineRecord, (), (pages, hits, faults))

struct ReplayedRun {
  std::string title;
  RunRecord run;
  bool has_counts = true;                 // Translations are only steps.
  std::vector<Machinery> machinery = {};  // For each step, or none.
  std::optional<TimelineRecord> timeline = {};
};

struct DumpRow {
  std::uint64_t address = 0;
  std::uint64_t frame = 0;
  Words bytes = {};  // In hexadecimal.
};
BOOST_DESCRIBE_STRUCT(DumpRow, (), (address, frame, bytes))

/// What a question states of memory.
struct Given {
  IfAny<Words> table;  // The first row is its head, and each other starts with a page.
  IfAny<DumpRow> dump;
  unsigned entry_bytes = 0;
};
BOOST_DESCRIBE_STRUCT(Given, (), (table, dump, entry_bytes))

/// Runs on one input, to be shown side by side.
struct Replay : Labels {
  std::vector<std::uint64_t> phase_starts = {};
  std::vector<ReplayedRun> runs = {};
  Given given = {};
};

}  // namespace pagelab
