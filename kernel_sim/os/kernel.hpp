// The operating system around the policy. An access goes through the MMU (kernel.cpp). If that
// traps, trap.cpp finds the cause, reclaim.cpp a frame, and mapping.cpp makes the entry.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "kernel_sim/catalog.hpp"
#include "kernel_sim/os/byte_store.hpp"
#include "kernel_sim/os/frames.hpp"
#include "kernel_sim/os/read_window.hpp"
#include "kernel_sim/os/swap.hpp"
#include "kernel_sim/starting_memory.hpp"

namespace pagelab {

class Kernel {
 public:
  /// `futures` has one entry for each pool, or none. It and `config` must outlive the kernel.
  Kernel(const KernelConfig& config, const PolicyChoice& policy, std::uint32_t frames, Seed seed,
         std::span<const Future> futures);

  void run(Batch events);
  /// Stops after the first event that is not a plain hit, and returns how many it has run.
  std::size_t run_to_trap(Batch events);
  /// For speed only: these events will run soon.
  void prefetch(Batch events) const;

  /// One event. Returns the frame that an access used, or no_frame. `shown` receives the MMU's
  /// work.
  Frame run_alone(const Reference& event, Lookup* shown = nullptr);

  /// Writes back every dirty page, which stays resident.
  void flush();

  Counters counters() const;
  double mean_resident() const;
  std::uint32_t free_frames() const;
  std::uint64_t cycles() const { return cycles_; }
  /// The daemon's share of the log's writes and requests.
  const EventCounts& daemon_writes() const { return daemon_writes_; }
  void reset_counters();

  // For those who look on.
  EventLog& log() { return log_; }
  const EventLog& log() const { return log_; }
  std::uint32_t frame_count() const { return frame_count_; }
  const Mmu& mmu() const { return mmu_; }
  const AddressSpaces& spaces() const { return spaces_; }
  const Swap& swap() const { return swap_; }
  std::span<Pool> pools() { return pools_; }
  const FrameNumbers& stated_numbers() const { return stated_numbers_; }
  Pid running() const { return running_; }
  bool is_killed(Pid pid) const { return processes_.has(pid) && processes_[pid].is_killed; }
  std::optional<std::int8_t> byte_at(Frame frame, std::uint32_t offset);

  std::string bytes_in(Frame frame) { return bytes_ ? bytes_->in(frame) : ""; }
  Pool& pool_of(Frame frame);
  Frame frame_of(PageId id) const { return resident_.has(id) ? resident_[id].frame : no_frame; }
  bool maps(PageOf page, Frame frame) const;
  /// The page by which data goes in steps: the first that maps it, else the first that used it.
  PageOf name_of(PageId id);

 private:
  struct Process {
    bool is_killed = false;
    bool has_exited = false;
    ReadAround read_around;
  };

  struct Resident {
    Frame frame = no_frame;
  };

  /// Dirty pages that go to the disk together.
  struct WriteRequest {
    std::uint32_t size = 1;
    std::uint32_t room = 0;  // In the one that is open.
    bool by_daemon = false;
  };

  // kernel.cpp
  void load_starting_memory(const PolicyKind& kind);
  void start_daemon(const DaemonConfig& daemon, const PolicyChoice& policy);
  Frame access(const Reference& access, Lookup* shown);
  std::size_t run_accesses(Batch events);
  Frame use_entry(const Reference& access, Pte entry);
  void touch(Frame frame, bool write);
  void store(const Reference& access, Frame frame);
  void end_event(Pool& pool);
  void pass_time(Pid pid);

  // trap.cpp
  Frame trap(const Reference& access);
  Frame copy_on_write(PageOf page, const Target& target);
  Frame bring_in(const Reference& access, const Target& target);
  Frame page_fault(PageOf page, PageId id, PageId source, bool write);
  Frame return_from_trap(const Reference& access, const Target& target, Frame frame);
  Event source_of(PageId id) const;
  void note_use(Frame frame);
  void count_fill(Pool& pool, Frame own, PageOf page);

  // reclaim.cpp
  Frame give_frame(Pool& pool, PageId id);
  void fetch_bytes(PageId id);
  Frame allocate_frame(Pool& pool);
  void free_surplus(Pool& pool, Frame first);
  void run_daemon();
  bool evict(Pool& pool, Frame own, WriteRequest& request);
  bool page_out(Pool& pool, Frame own, WriteRequest& request);
  bool write_back(Pool& pool, Frame own, WriteRequest& request);
  bool take_back_slot();

  // mapping.cpp
  FrameInfo& info(Frame frame);
  void assign(Pool& pool, Frame own, PageId id);
  void vacate(FrameInfo& held, Frame frame);
  bool map(PageOf page, Frame frame, bool writable);
  void unmap(PageOf page);
  PageOf name_of(const FrameInfo& held) const;

  // read_ahead.cpp
  void read_ahead(PageOf page, PageId id);
  void read_further(PageOf page, PageId id);
  bool read_window(PageOf wanted, PageId wanted_id, ReadWindow window);
  void load_ahead(Pool& pool, PageOf page, PageId id, Unused unused);
  void fault_around(PageOf page);
  Time foresee(const Pool& pool, PageOf page, PageId id);

  // process.cpp
  void system_call(const Reference& event);
  Process& process(Pid pid);
  void switch_to(Pid pid);
  void fork(Pid parent, Pid child);
  void exit(Pid pid);
  void munmap(Pid pid, const Area& range);
  void release(PageOf page, PageId id);
  void protect(Pid pid, const Area& range);
  void suspend(Pid pid);
  void kill_largest_process();
  void drop(const Reference& event);

  const KernelConfig& config_;
  std::uint32_t frame_count_;
  Mmu mmu_;
  AddressSpaces spaces_;
  std::vector<Pool> pools_;
  Table<PageId, Resident> resident_;
  Swap swap_;
  std::optional<ByteStore> bytes_;
  FrameNumbers stated_numbers_;

  EventLog log_;
  EventCounts daemon_writes_{};
  std::uint64_t cycles_ = 0;
  Pid running_{};
  Table<Pid, Process> processes_;

  Pool* short_pool_ = nullptr;     // It needs the daemon, once the event is over.
  std::vector<UsedPage> request_;  // The pages that are being read ahead.
  Table<PageId, Time> known_use_;  // Only for an offline policy: see `foresee`.
};

}  // namespace pagelab
