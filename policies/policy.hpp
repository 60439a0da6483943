// What a replacement policy is. classic/lru.hpp is the shortest example.
#pragma once

#include <fmt/core.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "policies/memory.hpp"
#include "policies/state.hpp"
#include "support/io/input_file.hpp"
#include "support/options.hpp"
#include "support/random.hpp"

namespace pagelab {

enum class Sees : std::uint8_t {
  bits,        // Only R and M: on_hit is never called.
  references,  // Every reference, as it happens.
  lookahead,   // Also the next few.
  future,      // Also all that are to come.
};

/// A proven competitive ratio with k frames against the optimum with h.
using Bound = std::optional<double> (*)(const Options& options, double h, double k);

/// Sleator and Tarjan's bound for LRU and FIFO, which every marking or conservative policy meets.
inline std::optional<double> sleator_tarjan(const Options&, double h, double k) {
  return k / (k - h + 1);
}

/// H_k = 1 + 1/2 + ... + 1/k.
double harmonic(std::uint64_t k);

inline bool always(const Options&) { return true; }
inline bool never(const Options&) { return false; }

/// What analysis/ knows of a policy without running it.
enum class Shortcut : std::uint8_t {
  none,
  lru_stack,        // Its whole curve comes from one pass over that stack,
  opt_stack,        // or from this one's nested hits,
  fifo_counts,      // or from counts of faults,
  clock_bits,       // or, with its usual options, from R bits for many sizes at once.
  uniform,          // Its odds are those of a uniform draw from all pages,
  uniform_unmarked  // or from the unmarked ones.
};

/// The victims that a policy's rule allows, where its ties or its coins are left open.
enum class Latitude : std::uint8_t { any, never_used_again, lowest_class, unmarked };

/// How a policy describes itself. Help, checking and the reference page come from this.
struct PolicyInfo {
  std::string name;
  std::string title = {};  // Its full name, which also finds it.
  Words aliases = {};
  std::string rule;
  std::vector<Option> options = {};
  Bound bound = nullptr;
  Bound young_bound = nullptr;  // A tighter one, for h < k.
  Bound disk_bound = nullptr;   // On faults plus write-backs, at its option write_cost.
  bool randomized = false;
  bool varies_allocation = false;
  bool reads_modified = false;  // Whether writes can change its victims.
  bool scans = false;           // It looks at frame after frame from a hand, for the best.
  bool needs_power_of_two = false;
  Shortcut shortcut = Shortcut::none;
  /// Whether a page that comes twice in a row can as well come once.
  bool (*ignores_repeats)(const Options&) = never;
  /// Whether a sample of the pages, in as small a share of the frames, faults alike. That is not so
  /// if it counts events, or if its faults hang on the order of a few pages.
  bool (*can_be_sampled)(const Options&) = always;
  Latitude choice = Latitude::any;
};

/// What a policy takes from the kernel's settings.
struct KernelSettings {
  std::uint32_t reclaim_batch = 1;  // The frames that Linux's policies free in one go.
  bool stated_ticks = false;        // The input says when the timer rings, and no period does.
};

struct Setup {
  std::uint32_t frames = 0;
  Options options;
  Seed seed{};
  Opener open = open_file;  // For an option that names a file.
  KernelSettings kernel = {};

  /// The share of the frames, rounded down, that the percentage `option` asks for.
  std::size_t share(std::string_view option) const { return frames * options.count(option) / 100; }
};

/// A fault calls on_fault; then, if memory is full, victim, on_evict and on_remove; then on_load.
///
/// The hooks are virtual so that `override` catches a typo. The fault handler holds the policy
/// by its own type, so the calls are direct. A policy also has `static PolicyInfo info()`, is
/// made from a Setup, and can be copied.
class Policy {
 public:
  static constexpr Sees sees = Sees::references;

  virtual ~Policy() = default;

  /// An event is about to happen.
  virtual void on_begin(Memory) {}

  /// `page` is wanted and is not resident.
  virtual void on_fault(Page /*page*/) {}

  /// The frame to empty. If a daemon asks, some may be empty already: see Memory::holds. The page
  /// may stay after all, if swap is full.
  virtual Frame victim(Memory memory) = 0;

  /// After `victim`: a dirty page to write back while it stays. It is asked until there is none.
  virtual Frame to_clean() { return no_frame; }

  /// The page is about to be evicted: the moment to remember it.
  virtual void on_evict(Frame, Memory) {}

  /// The frame is empty, after an eviction or because its process no longer wants the page.
  virtual void on_remove(Frame) {}

  /// The frame holds a new page, and the faulting access has set its bits. Those of a page that is
  /// read ahead are clear.
  virtual void on_load(Frame, Memory) {}

  /// The frame holds a page from the start. Its bits are clear, unless a table states them.
  virtual void on_preload(Frame frame, Memory memory) { on_load(frame, memory); }

  /// A stated table has been loaded. `by_use` has its frames, least recently used first. Only a
  /// plug-in needs this, since it does not say whether it orders_by_use.
  virtual void on_table(const std::vector<Frame>& /*by_use*/, bool /*states_hand*/, Memory) {}

  /// After on_preload, if a table states it: the page was last used so many events ago.
  virtual void on_age(Frame, Time /*age*/) {}

  virtual void on_hit(Frame, Memory) {}

  /// After on_load or on_hit, if the access is a write.
  virtual void on_write(Frame) {}

  /// An event is over.
  virtual void on_tick(Memory) {}
  /// The input has a TICK.
  virtual void on_timer(Memory) {}

  /// A frame to hand back early, or no_frame. It is asked after each event until there is none,
  /// and names the same frame until that is evicted.
  virtual Frame surplus(Memory) { return no_frame; }

  /// For speed only: starts loading what on_fault(page) would look up. It can change nothing.
  virtual void prefetch(Page /*page*/) const {}

  /// For speed only: the R or M bit of a resident page has been set, or M cleared. A policy that
  /// sees bits could find that out by reading them all.
  virtual void on_bits(Frame, Memory) {}

  /// For speed only: no frame is free, and these accesses come next. No choice may depend on them.
  virtual void expect(Batch /*accesses*/, Memory) {}

  /// Why the frame just named by victim or surplus has to go.
  virtual std::string why(Frame frame, Memory memory) const = 0;

  virtual void describe(State& state, Memory memory) const = 0;

  /// What a student writes beside each page in a grid, in words; empty for nothing.
  virtual std::string_view notes() const { return ""; }
  /// That note for one frame. For most policies that have notes, it is the R bit.
  virtual std::string note(Frame frame, Memory memory) const {
    return memory.referenced(frame) ? "1" : "0";
  }
  /// The frame under its hand. A policy that has one from the start goes round a stated table.
  virtual Frame hand() const { return no_frame; }
  /// Whether it takes a stated table in order of last use, and not of loading.
  virtual bool orders_by_use() const { return false; }
};

}  // namespace pagelab
