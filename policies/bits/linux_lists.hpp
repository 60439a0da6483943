// The active and inactive lists of Linux 6.1 (mm/vmscan.c and mm/workingset.c), for mapped pages.
// Left out: separate anonymous and file lists, executable pages and write-back delays. The lists
// are kept equal, as on a machine with under 1 GiB.
#pragma once

#include "policies/parts/page_queue.hpp"
#include "policies/policy.hpp"
#include "support/containers/lists.hpp"

namespace pagelab {

class LinuxLists : public Policy {
 public:
  static constexpr Sees sees = Sees::bits;
  static PolicyInfo info() {
    return {.name = "linux",
            .title = "active and inactive lists",
            .rule =
                "Active and inactive lists as in Linux 6.1. A page is activated on its second "
                "referenced lap, or by an early refault."};
  }

  explicit LinuxLists(const Setup& setup)
      : frames_(setup.frames), batch_(setup.kernel.reclaim_batch) {}

  void on_load(Frame frame, Memory memory) override {
    lapped_.make(frame).once = false;
    lists_.push_back(inactive, frame);
    // It would have stayed if the inactive list had also had the active list's frames.
    const std::optional<std::uint64_t> evicted = shadows_.take(memory.page(frame));
    if (evicted && age_ - *evicted <= lists_.size(active)) {
      activate(frame);
      refaulted_ = true;
    }
  }

  Frame victim(Memory memory) override {
    while (lists_.empty(leaving)) reclaim(memory);
    return lists_.front(leaving);
  }
  Frame surplus(Memory) override {
    return lists_.empty(leaving) ? no_frame : lists_.front(leaving);
  }

  void on_evict(Frame frame, Memory memory) override {
    shadows_.push_back(memory.page(frame), age_++);
    while (age_ - shadows_.front() > frames_) shadows_.pop_front();  // Too old ever to count.
  }
  void on_remove(Frame frame) override { lists_.erase(frame); }

  std::string_view notes() const override { return "its R bit"; }

  std::string why(Frame, Memory) const override {
    return "reached the end of the inactive list with R = 0";
  }
  void describe(State& state, Memory memory) const override {
    const auto bits = [&](Frame frame) {
      return (lapped_[frame].once ? 2 : 0) + (memory.referenced(frame) ? 1 : 0);
    };
    state.add("inactive (2 x seen before + R)", memory, lists_.items(inactive), bits);
    state.add("active", memory, lists_.items(active), bits);
    std::vector<State::Item> shadows;
    shadows_.describe(state, [&](Page page, std::uint64_t evicted) {
      if (age_ - evicted <= frames_) shadows.push_back({page, age_ - evicted});
    });
    state.add("shadows (refault distance)", shadows);
    state.set("refault since the last reclaim", refaulted_ ? 1 : 0);
  }

 private:
  enum Activity : std::uint16_t { inactive, active, leaving };

  struct Lapped {
    bool once = false;  // PG_referenced
  };

  /// Scans 1/4096 of each list, then twice as much, and so on, until it has a batch.
  void reclaim(Memory memory) {
    for (int priority = 12; priority >= 0 && lists_.size(leaving) < batch_; --priority) {
      shrink(priority, memory);
    }
    refaulted_ = false;
  }

  /// The lists take turns, a batch at a time.
  void shrink(int priority, Memory memory) {
    // A refault hints at a new working set, so the active pages must prove themselves again.
    const bool may_deactivate = refaulted_ || lists_.size(inactive) < lists_.size(active);
    std::size_t to_scan = lists_.size(inactive) >> priority;
    std::size_t to_deactivate = may_deactivate ? lists_.size(active) >> priority : 0;

    const std::size_t enough = lists_.size(leaving) + batch_;
    while (to_scan + to_deactivate > 0 && lists_.size(leaving) < enough) {
      for (std::size_t i = 0; i < batch_ && to_scan > 0; ++i, --to_scan) scan(memory);
      for (std::size_t i = 0; i < batch_ && to_deactivate > 0; ++i, --to_deactivate) {
        memory.clear_referenced(lists_.front(active));
        lists_.move_to_back(inactive, lists_.front(active));
      }
    }
  }

  void scan(Memory memory) {
    const Frame frame = lists_.front(inactive);
    if (!memory.clear_referenced(frame)) {
      lists_.move_to_back(leaving, frame);
    } else if (lapped_[frame].once) {
      activate(frame);
    } else {
      // The fault that mapped the page set R, so one sighting proves nothing.
      lapped_[frame].once = true;
      lists_.move_to_back(inactive, frame);
    }
  }

  void activate(Frame frame) {
    lists_.move_to_back(active, frame);
    ++age_;
  }

  std::uint32_t frames_;
  std::size_t batch_;
  Lists<Frame, Activity, 3> lists_;
  PerFrame<Lapped> lapped_;
  std::uint64_t age_ = 0;   // Evictions and activations so far: nonresident_age.
  bool refaulted_ = false;  // Whether a refault has activated a page since the last reclaim.
  PageQueue<std::uint64_t> shadows_;
};

}  // namespace pagelab
