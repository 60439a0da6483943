// What the kernel counts, prices and shows.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "mmu/types.hpp"

namespace pagelab {

enum class Event : std::uint8_t {
  // These have a price, and a count in each process's results.
  access,
  context_switch,
  exit,
  map,
  unmap,
  swap_in,
  swap_out,
  file_in,
  file_out,
  zero,
  segv,
  segprot,
  fork,
  copy,
  minor_fault,
  fault,

  oom_kill,

  // These are counted only for the whole machine.
  fill,    // A fault took a free frame,
  refill,  // or one that had been reclaimed for it ahead of time.
  major_fault,
  disk_read,  // A request, for one page or more.
  disk_write,
  read_ahead,
  read_ahead_used,
  read_ahead_wasted,  // The page left without having been used.
  daemon_eviction,
  dropped,  // An event of a process that has been killed.
  eviction,
};

inline constexpr std::size_t event_kinds = raw(Event::eviction) + 1;

struct EventName {
  const char* cost;   // Its key under kernel.costs.
  const char* count;  // Its field in results.
  const char* help;
  bool on_disk = false;  // Its time is the disk's, and not the processor's.
};

/// Of the events that have a price, in the order of Event.
inline constexpr std::array<EventName, 16> event_names{{
    {"access", "references", "a read or a write"},
    {"switch", "switches", "a context switch"},
    {"exit", "exits", "a process's exit"},
    {"map", "maps", "making a page-table entry present"},
    {"unmap", "unmaps", "removing a page-table entry"},
    {"swap_in", "swap_ins", "reading a page from swap", true},
    {"swap_out", "swap_outs", "writing a page to swap", true},
    {"file_in", "file_ins", "reading a page from its file", true},
    {"file_out", "file_outs", "writing a page to its file", true},
    {"zero", "zeros", "filling a page with zeros"},
    {"segv", "segv", "an access outside every area"},
    {"segprot", "segprot", "a write to a protected page"},
    {"fork", "forks", "a fork"},
    {"copy", "copies", "copying a page on write"},
    {"minor_fault", "minor_faults", "a trap that finds its page resident"},
    {"fault", "faults", "a trap that needs a frame"},
}};

template <class T>
struct PerEvent : std::array<T, event_kinds> {
  T& of(Event event) { return (*this)[raw(event)]; }
  const T& of(Event event) const { return (*this)[raw(event)]; }
};

struct EventCounts : PerEvent<std::uint64_t> {
  std::uint64_t pages_read() const { return of(Event::swap_in) + of(Event::file_in); }
  std::uint64_t pages_written() const { return of(Event::swap_out) + of(Event::file_out); }
};

/// All that the kernel does is told to this log. It always counts, and keeps more only if asked.
class EventLog {
 public:
  enum class Keeps : std::uint8_t { counts, entries, reasons };

  struct Entry {
    Event kind{};
    std::uint32_t cause = 0;  // The place in its batch of the reference that led to it.
    PageOf page;
  };

  struct Eviction {
    PageOf page;
    bool dirty = false;
    bool by_daemon = false;
    std::string why;
  };

  void add(Event kind, PageOf page) {
    count(kind, page.pid, 1);
    if (keeps != Keeps::counts) [[unlikely]]
      entries.push_back({kind, cause, page});
  }

  /// Accesses are too many to list, and the reader has them already.
  void count(Event kind, Pid pid, std::uint64_t times) {
    if (kind <= Event::oom_kill) by_process[raw(pid)].of(kind) += times;
    totals.of(kind) += times;
  }

  void admit(Pid pid) {
    if (raw(pid) >= by_process.size()) by_process.resize(raw(pid) + 1);
  }

  /// Forgets the entries so far.
  void keep(Keeps from_now) {
    keeps = from_now;
    cause = 0;
    entries.clear();
    evictions.clear();
  }

  void reset_counts() {
    totals = {};
    by_process.assign(by_process.size(), {});
  }

  EventCounts totals{};
  std::vector<EventCounts> by_process{1};

  Keeps keeps = Keeps::counts;
  std::uint32_t cause = 0;
  std::vector<Entry> entries;
  std::vector<Eviction> evictions;  // With Keeps::reasons.
};

}  // namespace pagelab
