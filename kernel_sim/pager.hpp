#pragma once

#include <memory>
#include <span>

#include "kernel_sim/events.hpp"
#include "kernel_sim/free_frames.hpp"
#include "mmu/mmu.hpp"
#include "mmu/numbered.hpp"
#include "policies/policy.hpp"

namespace pagelab {

struct Counters {
  std::uint64_t hits = 0;
  std::uint64_t faults = 0;
  std::uint64_t fills = 0;  // Faults that took a free frame.
  std::uint64_t evictions = 0;
  std::uint64_t writebacks = 0;

  Counters& operator+=(const Counters& more) {
    return *this = {hits + more.hits, faults + more.faults, fills + more.fills,
                    evictions + more.evictions, writebacks + more.writebacks};
  }
};

/// The frames of a pager, as the page tables number them. It numbers them from 0 itself.
struct FrameRange {
  std::uint32_t base = 0;
  std::uint32_t size = 0;

  bool holds(Frame frame) const { return raw(frame) - base < size; }
  Frame own(Frame frame) const { return Frame{raw(frame) - base}; }
  Frame physical(Frame own) const { return Frame{raw(own) + base}; }
};

struct HitRun {
  std::size_t hits = 0;
  std::optional<Pte> next = {};  // If the access after those has been through the MMU.
};

/// Where numbered pages are: an array in place of a search of the page table.
struct FramesByNumber {
  explicit FramesByNumber(std::span<const Page> all) : pages(all), frames(all.size(), no_frame) {}

  std::span<const Page> pages;      // By number,
  LargeVector<Frame> frames;        // and so is this.
  PerFrame<std::uint32_t> numbers;  // Of the pages in the frames.
};

/// k frames under one policy, whichever it is. PagerOf is the only implementation.
class Pager {
 public:
  virtual ~Pager() = default;

  // The steps of paging. A bare run takes them in fault_handler.hpp, and the kernel in os/.

  /// Every event takes one unit of time, be it an access or a context switch.
  virtual void begin_event() = 0;
  /// Lets the policy's timer run, and returns `surplus`.
  virtual Frame tick() = 0;
  /// A frame that the policy no longer wants, or no_frame.
  virtual Frame surplus() = 0;

  virtual void touch(Frame frame, bool write) = 0;
  /// Tells the policy which page is to be installed next.
  virtual void announce(Page page) = 0;
  virtual Frame pick_victim() = 0;
  /// After `pick_victim`: a page that the policy wants written back while it stays, or no_frame.
  virtual Frame to_clean() = 0;
  /// Empties the frame, which the caller then fills or frees.
  virtual void evict(Frame frame) = 0;
  /// Ends a fault.
  virtual void install(Page page, Frame frame, bool write) = 0;
  /// For a page that nobody has asked for yet.
  virtual void install_ahead(Page page, Frame frame, Time next_use) = 0;
  /// A TICK of the input.
  virtual void ring_timer() = 0;

  std::uint32_t free_frames() const { return free_.count(); }
  Frame take_free_frame() { return free_.take(now_); }
  void count_fill() { ++counters_.fills; }
  void free(Frame emptied) { free_.give(emptied, now_); }
  /// Between events, frees a frame whose page is no longer wanted. It is not an eviction.
  virtual void discard(Frame frame) = 0;
  /// An eviction that the policy has not chosen. It hears of it as of an exit.
  void expel(Frame frame) {
    count_eviction(frame);
    discard(frame);
  }

  virtual void set_bits(Frame frame, bool referenced, bool modified) = 0;
  void set_referenced(Frame frame) { set_bits(frame, true, is_dirty(frame)); }
  void set_modified(Frame frame, bool dirty) {
    set_bits(frame, table_.entry(frame).referenced, dirty);
  }
  /// The page has been written back.
  void clean(Frame frame) {
    ++counters_.writebacks;
    set_modified(frame, false);
  }

  // Loops over those steps, which are compiled for the policy.

  /// A bare run.
  virtual void run(Batch accesses) = 0;
  /// The same, with its faults and evictions told to `log`.
  virtual void run(Batch accesses, EventLog& log) = 0;
  /// The same for numbered pages. `where` must have been through all of this pager's accesses.
  virtual void run_numbered(std::span<const Numbered> accesses, FramesByNumber& where) = 0;
  /// The reads and writes of `pid`, for as long as the MMU finds them in `frames` and there is no
  /// surplus.
  virtual void run_hits(Batch events, Pid pid, Mmu& mmu, FrameRange frames, HitRun& run) = 0;

  /// For speed only: see Policy::expect.
  virtual void expect(Batch accesses) = 0;

  // Before the first event: see starting_memory.hpp.

  void fill_in_order(std::vector<Frame> frames) { free_.arrange(std::move(frames)); }
  /// Loads a page, uncounted, that was last used so many events ago.
  virtual void preload(Page page, FrameEntry bits, Time age) = 0;
  /// After the last page of a stated table: see Policy::on_table.
  virtual void end_table(const std::vector<Frame>& by_use, bool states_hand) = 0;

  virtual std::unique_ptr<Pager> clone() const = 0;
  virtual const Policy& policy() const = 0;

  /// The policy's reason for the frame that it has just named, before that is evicted.
  std::string why(Frame frame) { return policy().why(frame, memory()); }
  std::string note(Frame frame) { return policy().note(frame, memory()); }
  State state(std::size_t most_ghosts = SIZE_MAX) {
    State state;
    state.most_ghosts = most_ghosts;
    policy().describe(state, memory());
    return state;
  }

  const HashedPageTable& table() const { return table_; }
  bool holds(Page page) const { return table_.find(page) != no_frame; }
  std::vector<Frame> resident() { return memory().resident(); }
  bool is_dirty(Frame frame) const { return table_.entry(frame).modified; }
  Time now() const { return now_; }
  const Counters& counters() const { return counters_; }
  double mean_resident() const { return free_.mean_in_use(now_); }

  void reset_counters() {
    counters_ = {};
    free_.restart(now_);
  }

 protected:
  explicit Pager(std::uint32_t frames) : free_(frames) {}

  Memory memory(Time next_use = 0) { return {table_, now_, free_.count(), next_use}; }

  void count_eviction(Frame frame) {
    ++counters_.evictions;
    counters_.writebacks += is_dirty(frame) ? 1 : 0;
  }

  HashedPageTable table_;
  FreeFrames free_;
  Counters counters_;
  Time now_ = 0;
};

}  // namespace pagelab
