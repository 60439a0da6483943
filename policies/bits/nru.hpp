// Not recently used: an idle page goes before a busy one, and a clean page before a dirty one.
#pragma once

#include <algorithm>

#include "policies/parts/class_scan.hpp"
#include "policies/parts/timer.hpp"

namespace pagelab {

class Nru : public ClassScan {
 public:
  static PolicyInfo info() {
    return {.name = "nru",
            .title = "not recently used",
            .rule = "Evicts the first page from the hand in the lowest class 2R + M.",
            .options =
                {Timer::period_option(),
                 Timer::when_option(
                     "clear all R every period, or after the first victim once a period has passed")
                     .says({"After each period, all R bits are cleared.",
                            "Once a period has passed, all R bits are cleared after the next "
                            "victim is chosen."}),
                 Timer::tick_option(),
                 Option::choice("tie", {"hand", "frame"},
                                "in the lowest class: the first from the hand, or the lowest frame")
                     .says({"", "Here there is no hand: each scan starts at the lowest frame."})},
            .reads_modified = true,
            .scans = true,
            .can_be_sampled = never,
            .choice = Latitude::lowest_class};
  }

  explicit Nru(const Setup& setup)
      : ClassScan(setup),
        timer_(setup, setup.options.text("when") == "fault"),
        has_hand_(setup.options.text("tie") == "hand") {}

  void on_begin(Memory memory) override {
    if (timer_.rings_before(memory.now())) clear_all(memory);
  }

  void on_tick(Memory memory) override {
    if (timer_.rings_after(memory.now())) clear_all(memory);
  }

  void on_timer(Memory memory) override { clear_all(memory); }

  Frame victim(Memory memory) override {
    for (victim_class_ = 0; classes_[victim_class_].empty();) ++victim_class_;
    const Frame frame = hand_.pass(classes_[victim_class_].first_round(hand_.frame()));
    if (!has_hand_) hand_.rewind();
    if (timer_.at_faults() && memory.now() - cleared_ >= timer_.period()) clear_all(memory);
    return frame;
  }

  Frame hand() const override { return has_hand_ ? hand_.frame() : no_frame; }

  std::string why(Frame, Memory) const override {
    return fmt::format("first in the lowest class (R = {}, M = {})", victim_class_ / 2,
                       victim_class_ % 2);
  }
  void describe(State& state, Memory memory) const override {
    ClassScan::describe(state, memory);
    state.set("events until R may be cleared",
              timer_.period() - std::min(timer_.period(), memory.now() - cleared_));
  }

 private:
  void clear_all(Memory memory) {
    for (const FrameSet& used : std::span(classes_).last(2)) {
      for (Frame frame{}; (frame = used.from(frame)) != no_frame;) clear_referenced(frame, memory);
    }
    cleared_ = memory.now();
  }

  Timer timer_;
  bool has_hand_;
  Time cleared_ = 0;
  int victim_class_ = 0;
};

}  // namespace pagelab
