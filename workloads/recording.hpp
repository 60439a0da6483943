#pragma once

#include <memory>
#include <vector>

#include "mmu/numbered.hpp"
#include "mmu/page_numbers.hpp"
#include "workloads/source.hpp"

namespace pagelab {

/// When the page of each event is next used. Times count from 1.
struct NextUses {
  static constexpr std::uint32_t never = UINT32_MAX;

  LargeVector<std::uint32_t> next;   // For the event at time t, at index t - 1.
  LargeVector<std::uint32_t> first;  // By page number.
};

/// Events kept in memory, with their pages numbered from 0. A read or a write takes 4 bytes. Pids
/// and other events add 3, and offsets 5.
class Recording {
 public:
  /// Times must fit the 32 bits in which next uses are kept.
  static constexpr std::uint64_t limit = UINT32_MAX - 1;

  /// Without `detail`, offsets and values are dropped.
  explicit Recording(bool detail = false) : detail_(detail) {}

  /// It is an error if the events, with their next uses, would not fit in memory.
  void append(Batch events);

  /// Throws now if so many events are sure not to fit.
  static void require_room_for(std::uint64_t events);
  /// Frees what only `append` needs.
  void close() { numbers_.close(); }

  std::uint64_t size() const { return size_; }
  /// By number. An event that is not an access has its operand here too.
  std::span<const Page> pages() const { return numbers_.pages(); }
  /// All the events, piece by piece.
  std::vector<std::span<const Numbered>> numbered() const;
  /// It takes no notice of pids.
  NextUses next_uses() const;

  /// Plays the events again, with pages of the size `wanted`, which is a multiple of `recorded`.
  std::unique_ptr<Source> open(PageSize recorded = {}, PageSize wanted = {}) const;

 private:
  class Player;

  /// Columns, so that what a trace lacks takes no room; in chunks, so that growth copies nothing.
  struct Chunk {
    LargeVector<Numbered> events;
    // These two are empty while all are reads and writes by pid 0. For those, zeros will do.
    LargeVector<Op> ops;
    LargeVector<Pid> pids;
    LargeVector<std::uint32_t> offsets;  // Times two, plus the spill bit.
    LargeVector<std::int8_t> values;
  };

  static constexpr std::uint64_t chunk_limit = 1 << 21;

  void check_room();

  bool detail_;
  std::vector<Chunk> chunks_;
  PageNumbers numbers_;
  std::uint64_t size_ = 0;
  std::uint64_t checked_up_to_ = 1 << 20;
};

/// The same workload, read and decoded only once however often it is opened, at `smallest` pages
/// or multiples of them. It must not depend on the seed. With a `longest`, it is kept only if it is
/// known to have no more references.
Workload shared(Workload workload, PageSize smallest, std::uint64_t longest = 0);

}  // namespace pagelab
