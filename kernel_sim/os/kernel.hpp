// The operating system around the policy. An access goes through the MMU (kernel.cpp). If that
// traps, trap.cpp finds the cause, reclaim.cpp a frame, and mapping.cpp makes the entry.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "kernel_sim/catalog.hpp"
#include "kernel_sim/os/byte_store.hpp"
#include "kernel_sim/os/frames.hpp"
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

  /// One access. Returns the frame that it used, or no_frame. `shown` receives the MMU's work.
  Frame access(const Reference& access, Lookup* shown = nullptr);

  Counters counters() const;
  double mean_resident() const;
  std::uint64_t cycles() const { return cycles_; }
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
  std::optional<std::int8_t> byte_at(Frame frame, std::uint32_t offset);

  Pool& pool_of(Frame frame);
  Frame frame_of(PageId id) const { return resident_.has(id) ? resident_[id].frame : no_frame; }
  bool maps(PageOf page, Frame frame) const;
  /// The page by which data goes in steps: the first that maps it, else the first that used it.
  PageOf name_of(PageId id);

 private:
  // kernel.cpp
  void load_starting_memory(const PolicyKind& kind);
  void run_alone(const Reference& event);
  std::size_t run_accesses(Batch events);
  Frame use_entry(const Reference& access, Pte entry);
  void touch(Frame frame, bool write);
  void store(const Reference& access, Frame frame);
  void end_event(Pool& pool);
  void pass_time(Pid pid);

  // trap.cpp
  Frame trap(const Reference& access);
  Frame protection_fault(PageOf page, const Target& target);
  Frame minor_fault(PageOf page, PageId id, bool write);
  Frame page_fault(PageOf page, PageId id, bool write);
  Frame copy_on_write(PageOf page, const Target& target);
  Event source_of(PageId id) const;
  Frame load(PageOf page, PageId id, bool dirty, std::string bytes);
  std::string bytes_of(PageId id);

  // mapping.cpp
  FrameInfo& info(Frame frame);
  void assign(Frame frame, PageId id);
  bool map(PageOf page, Frame frame, bool writable);
  void unmap(PageOf page);
  void unmap_everywhere(Frame frame);

  // reclaim.cpp
  Frame allocate_frame(Pool& pool, PageOf wanted);
  void free_surplus(Pool& pool, Frame first);
  void free_frame(Pool& pool, Frame own);
  void evict(Pool& pool, Frame own);
  void write_back(Frame frame);

  // process.cpp
  void system_call(const Reference& event);
  void switch_to(Pid pid);
  void fork(Pid parent, Pid child);
  void exit(Pid pid);

  struct Resident {
    Frame frame = no_frame;
  };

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
  std::uint64_t cycles_ = 0;
  Pid running_{};
};

}  // namespace pagelab
