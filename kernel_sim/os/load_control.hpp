#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <deque>
#include <vector>

#include "mmu/types.hpp"
#include "support/containers/prefix_tree.hpp"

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

  /// They are all of one process.
  void on_accesses(Batch accesses, std::uint64_t faults);
  void on_exit(Pid pid);

  /// Suspends or resumes processes. At least one stays active.
  void decide();

  /// The living processes with a lower pid than this may run.
  std::size_t first_suspended() const { return first_suspended_; }
  std::uint64_t suspensions() const { return suspensions_; }

 private:
  struct WorkingSet {
    std::deque<Page> window;
    boost::unordered_flat_map<Page, std::uint64_t> uses;
  };

  /// Of one process, or of several together.
  struct Demand {
    std::size_t processes = 0;
    std::size_t pages = 0;

    Demand operator+(Demand more) const { return {processes + more.processes, pages + more.pages}; }
  };

  void add_to_working_set(WorkingSet& set, Page page) const;
  /// Lets the first so many run, but at least one.
  void admit(std::size_t processes);

  LoadControlConfig config_;
  std::uint32_t frames_;
  std::vector<WorkingSet> working_sets_;
  PrefixTree<Demand> demands_;  // By pid. One that has exited has none.
  std::size_t active_;
  std::size_t first_suspended_;
  std::uint64_t references_ = 0;
  std::uint64_t faults_ = 0;
  std::uint64_t suspensions_ = 0;
};

}  // namespace pagelab
