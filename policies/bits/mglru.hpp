// The multi-generational LRU of Linux 6.1 (mm/vmscan.c and mm/workingset.c), for mapped pages.
// R is read only in the oldest generation. Linux also reads it in the neighbouring entries, and in
// a walk of those page tables that were busy. Also left out: anonymous pages, tiers and min_ttl.
#pragma once

#include "policies/parts/page_queue.hpp"
#include "policies/policy.hpp"
#include "support/containers/lists.hpp"

namespace pagelab {

class Mglru : public Policy {
 public:
  static constexpr Sees sees = Sees::bits;
  static PolicyInfo info() {
    return {.name = "mglru",
            .title = "multi-generational LRU",
            .rule =
                "Two to four generations as in Linux 6.1. Referenced pages join the youngest, and "
                "victims come from the oldest."};
  }

  /// Linux frees 32 frames in a batch, though it scans 64 at a time.
  explicit Mglru(const Setup& setup) : batch_(setup.kernel.reclaim_batch) {}

  /// Pages that a fault reads ahead join the youngest generation too.
  void on_load(Frame frame, Memory memory) override {
    refaulted_.make(frame).early = shadows_.take(memory.page(frame)).has_value();
    lists_.push_back(generation(youngest_), frame);
  }

  Frame victim(Memory memory) override {
    if (lists_.empty(leaving)) reclaim(memory);
    return lists_.front(leaving);
  }
  Frame surplus(Memory) override {
    return lists_.empty(leaving) ? no_frame : lists_.front(leaving);
  }

  void on_evict(Frame frame, Memory memory) override { shadows_.push_back(memory.page(frame)); }
  void on_remove(Frame frame) override { lists_.erase(frame); }

  std::string_view notes() const override { return "its R bit"; }

  std::string why(Frame, Memory) const override {
    return "first in the oldest generation, with R = 0";
  }
  void describe(State& state, Memory memory) const override {
    const auto bits = [&](Frame frame) {
      return (refaulted_[frame].early ? 2 : 0) + (memory.referenced(frame) ? 1 : 0);
    };
    for (std::uint64_t number = oldest_; number <= youngest_; ++number) {
      state.add(number == oldest_ ? "oldest generation (2 x refaulted + R)" : "next", memory,
                lists_.items(generation(number)), bits);
    }

    std::vector<State::Item> shadows;
    shadows_.describe(state, [&](Page page, auto) { shadows.push_back({page}); });
    state.add("shadows", shadows);
  }

 private:
  enum Queue : std::uint16_t { leaving };  // The generations take turns in lists 1 to 4.

  struct Refaulted {
    bool early = false;  // It came back before the oldest generation changed.
  };

  static Queue generation(std::uint64_t number) { return static_cast<Queue>(1 + number % 4); }
  std::size_t size(std::uint64_t number) const { return lists_.size(generation(number)); }
  std::size_t total() const { return size(0) + size(1) + size(2) + size(3); }
  std::uint64_t count() const { return youngest_ - oldest_ + 1; }

  /// The two youngest are never evicted from. With three, it ages if they are out of balance.
  bool should_age() const {
    if (count() != 3) return count() < 3;
    return size(youngest_) * 2 > total() || size(oldest_) * 4 < total();
  }

  void reclaim(Memory memory) {
    while (lists_.size(leaving) < batch_ && total() > 0) {
      if (should_age()) ++youngest_;
      for (std::size_t i = 0; i < batch_ && size(oldest_) > 0; ++i) scan(memory);
      while (count() > 2 && size(oldest_) == 0) {
        ++oldest_;
        shadows_.trim(0);
      }
    }
  }

  void scan(Memory memory) {
    const Frame frame = lists_.front(generation(oldest_));
    if (refaulted_[frame].early) {
      refaulted_[frame].early = false;
      lists_.move_to_front(generation(oldest_ + 1), frame);
    } else if (memory.clear_referenced(frame)) {
      lists_.move_to_back(generation(youngest_), frame);
    } else {
      lists_.move_to_back(leaving, frame);
    }
  }

  std::size_t batch_;
  Lists<Frame, Queue, 5> lists_;
  PerFrame<Refaulted> refaulted_;
  PageQueue<> shadows_;  // The pages evicted since the oldest generation changed.
  std::uint64_t oldest_ = 0;
  std::uint64_t youngest_ = 1;
};

}  // namespace pagelab
