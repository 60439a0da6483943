#pragma once

#include <memory>
#include <vector>

#include "workloads/source.hpp"

namespace pagelab {

/// Events kept in memory, in 9 bytes each, plus 2 for a pid and 5 for an offset where needed.
class Recording {
 public:
  /// Times must fit the 32 bits in which next uses are kept.
  static constexpr std::uint64_t limit = UINT32_MAX - 1;

  /// Without `detail`, offsets and values are dropped.
  explicit Recording(bool detail = false) : detail_(detail) {}

  /// It is an error if the events, with their next uses, would not fit in memory.
  void append(Batch events);

  std::uint64_t size() const { return size_; }

  /// Plays the events again, with pages of the size `wanted`, which is a multiple of `recorded`.
  std::unique_ptr<Source> open(PageSize recorded = {}, PageSize wanted = {}) const;

 private:
  class Player;

  /// Columns, so that what a trace lacks takes no room; in chunks, so that growth copies nothing.
  struct Chunk {
    LargeVector<Page> pages;
    LargeVector<Op> ops;
    LargeVector<Pid> pids;               // Empty while all are 0.
    LargeVector<std::uint32_t> offsets;  // Times two, plus the spill bit.
    LargeVector<std::int8_t> values;
  };

  static constexpr std::uint64_t chunk_limit = 1 << 21;

  void check_room();

  bool detail_;
  std::vector<Chunk> chunks_;
  std::uint64_t size_ = 0;
  std::uint64_t checked_up_to_ = 1 << 20;
};

/// The same workload, read and decoded only once however often it is opened, at `smallest` pages
/// or multiples of them. It must not depend on the seed.
Workload shared(Workload workload, PageSize smallest);

}  // namespace pagelab
