// The active and inactive lists of Linux 6.1 (mm/vmscan.c and mm/workingset.c), for mapped pages.
// Left out: separate anonymous and file lists, cgroups, batching, read-ahead, executable pages
// and write-back delays. The lists are kept equal, as on a machine with under 1 GiB.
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

  explicit LinuxLists(const Setup& setup) : frames_(setup.frames) {}

  void on_load(Frame frame, Memory memory) override {
    lapped_.make(frame).once = false;
    const std::optional<std::uint64_t> evicted = shadows_.take(memory.page(frame));
    lists_.push_back(inactive, frame);
    // It would have stayed if the inactive list had also had the active list's frames.
    if (evicted && age_ - *evicted <= lists_.size(active)) activate(frame);
  }

  Frame victim(Memory memory) override {
    for (;;) {
      while (lists_.size(inactive) < lists_.size(active)) {
        memory.clear_referenced(lists_.front(active));
        lists_.move_to_back(inactive, lists_.front(active));
      }
      const Frame frame = lists_.front(inactive);
      if (!memory.clear_referenced(frame)) return frame;
      // The fault that loaded the page set R, so one sighting proves nothing.
      if (lapped_[frame].once) {
        activate(frame);
      } else {
        lists_.move_to_back(inactive, frame);
      }
      lapped_[frame].once = true;
    }
  }

  void on_evict(Frame frame, Memory memory) override {
    shadows_.push_back(memory.page(frame), ++age_);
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
  }

 private:
  enum Activity : std::uint16_t { inactive, active };

  struct Lapped {
    bool once = false;  // PG_referenced
  };

  void activate(Frame frame) {
    lists_.move_to_back(active, frame);
    ++age_;
  }

  std::uint32_t frames_;
  Lists<Frame, Activity> lists_;
  PerFrame<Lapped> lapped_;
  std::uint64_t age_ = 0;  // Evictions and activations so far: nonresident_age.
  PageQueue<std::uint64_t> shadows_;
};

}  // namespace pagelab
