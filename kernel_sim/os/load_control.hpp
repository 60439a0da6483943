#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <deque>
#include <vector>

#include "mmu/types.hpp"

namespace pagelab {

struct LoadControlConfig {
  enum class Kind : std::uint8_t { none, working_set, pff };

  Kind kind = Kind::none;
  std::uint64_t window = 1000;  // References: each process's own, or for pff, everyone's.
  double high = 0.02;           // Faults per reference above which pff suspends a process,
  double low = 0.005;           // and below which it resumes one.
};

/// Decides which processes may run. The last admitted is the first suspended, and it is the first
/// to come back.
class LoadControl {
 public:
  LoadControl(const LoadControlConfig& config, std::size_t processes, std::uint32_t frames);

  void on_accesses(Batch accesses, std::uint64_t faults);
  void on_exit(Pid pid);

  /// Suspends or resumes processes. At least one stays active.
  void decide();

  bool is_active(Pid pid) const;
  std::uint64_t suspensions() const { return suspensions_; }

 private:
  struct WorkingSet {
    std::deque<Page> window;
    boost::unordered_flat_map<Page, std::uint64_t> uses;
  };

  std::size_t pages_of(Pid pid) const { return working_sets_[raw(pid)].uses.size(); }
  void add_to_working_set(Pid pid, Page page);
  void suspend_one();
  void resume_one();

  LoadControlConfig config_;
  std::uint32_t frames_;
  std::vector<Pid> living_;  // In ascending order. The first `active_` may run.
  std::size_t active_;
  std::vector<WorkingSet> working_sets_;
  std::size_t demand_ = 0;  // The sum of the active processes' working sets.
  std::uint64_t references_ = 0;
  std::uint64_t faults_ = 0;
  std::uint64_t suspensions_ = 0;
};

}  // namespace pagelab
