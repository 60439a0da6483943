#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "kernel_sim/config.hpp"
#include "mmu/address_check.hpp"
#include "policies/future.hpp"
#include "workloads/recording.hpp"

namespace pagelab {

/// How hard to work, and whom to tell. `progress` may be called from any thread.
struct Workers {
  unsigned threads = 1;
  std::function<void(double share)> progress = [](double) {};
};

/// Hears every batch of an input in order, and then an empty one.
using Listener = std::function<void(Batch)>;

/// One pass over an input. It starts only when its turn comes, so waiting passes take no memory.
struct InputPass {
  std::function<Listener()> start;
  std::uint64_t frames = 0;
  bool needs_future = false;
  bool runs_alone = false;
};

/// A workload's references, read and decoded once and shared by every pass.
class Input {
 public:
  /// `config` is completed from the source's legend. With `detail`, a recording keeps offsets.
  Input(std::unique_ptr<Source> source, KernelConfig config, Place name, Workers workers = {},
        bool detail = false);

  /// Streams the input past all passes at once, unless one needs the future or they would not fit
  /// in memory together. Then it records the input and runs them one by one.
  /// A second replay needs record() to have come first.
  void replay(const std::vector<InputPass>& passes);

  const Recording& record();
  /// More than `most` references is the error `refusal`, as soon as that is known.
  void limit_length(std::uint64_t most, const Diagnostic& refusal);

  /// One future for each pool of `config`. Only from a pass that asked for it.
  std::span<const Future> futures(const KernelConfig& config) const {
    return futures_.at(config.os.local());
  }

  /// Whether it is a reference string: reads and writes by one process, all of them legal.
  bool is_string() const { return config_.is_string(); }
  void require_string(std::string_view command) const;
  /// Whether k frames and the string settle every fault. Only then may a shortcut stand in for the
  /// fault handler, and it must itself heed the preload, the warm-up and count_fills.
  bool plain() const;

  const KernelConfig& config() const { return config_; }
  const KernelConfig& global_config() const { return global_config_; }
  const Legend& legend() const { return source_->legend; }
  const Workers& workers() const { return workers_; }

 private:
  Batch read();
  void read_all(std::size_t listeners, const Listener& take);
  void stream(const std::vector<InputPass>& passes);
  void play_recording(const std::vector<InputPass>& passes);

  std::unique_ptr<Source> source_;
  KernelConfig config_;
  KernelConfig global_config_;  // The same with one pool, as OPT has.
  Place name_;
  Workers workers_;
  bool detail_;
  AddressCheck check_;
  std::uint64_t accesses_ = 0;  // They are counted only as far as they matter.
  std::uint64_t most_accesses_ = 0;
  std::optional<Diagnostic> too_long_;
  std::optional<Recording> recording_;
  std::map<bool, std::vector<Future>> futures_;  // For local scope, and for global.
};

/// `config`, with what `legend` says of processes.
KernelConfig completed(KernelConfig config, const Legend& legend);

}  // namespace pagelab
