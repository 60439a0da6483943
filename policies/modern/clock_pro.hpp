// CLOCK-Pro (Jiang, Chen and Zhang, 2005): LIRS from R bits alone.
// The paper's one ring with three hands is kept as one queue for each hand. Stamps say which
// tests the hot hand passes on its way to the next hot page.
#pragma once

#include <algorithm>

#include "policies/parts/page_queue.hpp"
#include "policies/parts/timeline.hpp"
#include "policies/policy.hpp"
#include "support/containers/lists.hpp"

namespace pagelab {

class ClockPro : public Policy {
 public:
  static constexpr Sees sees = Sees::bits;
  static PolicyInfo info() {
    return {.name = "clock-pro",
            .title = "CLOCK-Pro",
            .rule =
                "Evicts cold pages by a clock. One that is used again in its test period turns "
                "hot. The cold share adapts.",
            .options = {
                Option::count("cold", 1, 0, 100,
                              "percent of the frames for cold pages at the start; at least 1 frame")
                    .says({"Cold pages start with {}% of the frames, and at least one."}),
                Option::count("ghosts", 100, 0, 1e6,
                              "evicted pages remembered, in percent of the frames")
                    .says({"It remembers as many evicted pages as {}% of the frames."})}};
  }

  explicit ClockPro(const Setup& setup)
      : frames_(setup.frames), ghost_limit_(setup.share("ghosts")) {
    aim_for_cold(setup.share("cold"));
  }

  void on_fault(Page page) override { returned_ = tests_.take(page).has_value(); }

  void on_load(Frame frame, Memory memory) override {
    memory.clear_referenced(frame);
    pages_.make(frame) = memory.page(frame);
    if (returned_) {
      --ghosts_;
      promote(frame, memory);
    } else if (lists_.empty(cold) && tests_.empty() && lists_.size(hot) + cold_target_ < frames_) {
      push_hot(frame);  // As in LIRS, the first pages fill the hot share.
    } else {
      start_test(frame);
    }
    while (ghosts_ > ghost_limit_) end_oldest_test();  // The test hand.
  }

  /// The cold hand.
  Frame victim(Memory memory) override {
    for (;;) {
      while (lists_.empty(cold)) run_hot_hand(memory);  // A daemon has taken the cold share.
      const Frame frame = lists_.front(cold);
      if (!memory.clear_referenced(frame)) return frame;

      lists_.erase(frame);
      if (tests_.take(pages_[frame])) {
        promote(frame, memory);
      } else {
        start_test(frame);
      }
    }
  }

  void on_evict(Frame frame, Memory) override {
    if (Test* test = tests_.find(pages_[frame])) {
      test->resident = false;
      ++ghosts_;
    }
  }

  void on_remove(Frame frame) override {
    lists_.erase(frame);
    if (const Test* test = tests_.find(pages_[frame]); test && test->resident)
      tests_.take(pages_[frame]);
  }

  std::string_view notes() const override { return "its R bit"; }

  std::string why(Frame, Memory) const override { return "first cold page with R = 0"; }
  void describe(State& state, Memory memory) const override {
    Timeline ring;
    for (const Frame frame : lists_.items(hot))
      ring.add(stamps_[frame], {pages_[frame], memory.referenced(frame)});
    tests_.describe(state, [&](Page page, const Test& test) { ring.add(test.stamp, {page}); });
    state.add("from the hot hand: hot (R) or on test", ring.oldest_first());
    state.add_bits("cold (R)", memory, lists_.items(cold));
    state.set("cold target", cold_target_);
  }

 private:
  enum Status : std::uint16_t { hot, cold };

  struct Test {
    Time stamp = 0;
    bool resident = true;
  };

  void aim_for_cold(std::size_t target) {
    cold_target_ = std::clamp<std::size_t>(target, 1, std::max(frames_ - 1, 1U));
  }

  void push_hot(Frame frame) {
    lists_.push_back(hot, frame);
    stamps_.make(frame) = ++clock_;
  }

  void start_test(Frame frame) {
    lists_.push_back(cold, frame);
    tests_.push_back(pages_[frame], {++clock_});
  }

  void end_oldest_test() {
    ghosts_ -= tests_.front().resident ? 0 : 1;
    tests_.pop_front();
    aim_for_cold(cold_target_ - 1);
  }

  /// Makes a page hot, and runs the hot hand until the hot pages fit their share.
  void promote(Frame promoted, Memory memory) {
    aim_for_cold(cold_target_ + 1);
    push_hot(promoted);
    while (lists_.size(hot) + cold_target_ > frames_) run_hot_hand(memory);
  }

  /// Over one hot page, and the tests behind it.
  void run_hot_hand(Memory memory) {
    const Frame frame = lists_.front(hot);
    lists_.erase(frame);
    if (memory.clear_referenced(frame)) {
      push_hot(frame);
    } else {
      lists_.push_back(cold, frame);
    }

    while (!lists_.empty(hot) && !tests_.empty() &&
           tests_.front().stamp < stamps_[lists_.front(hot)])
      end_oldest_test();
  }

  std::uint32_t frames_;
  std::size_t ghost_limit_;
  std::size_t cold_target_ = 1;
  Lists<Frame, Status> lists_;
  PageQueue<Test> tests_;  // Cold pages in their test period, resident or not.
  std::size_t ghosts_ = 0;
  PerFrame<Page> pages_;
  PerFrame<Time> stamps_;
  Time clock_ = 0;
  bool returned_ = false;
};

}  // namespace pagelab
