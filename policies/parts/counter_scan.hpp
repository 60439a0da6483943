#pragma once

#include <array>

#include "policies/parts/counters.hpp"
#include "policies/parts/hand.hpp"
#include "policies/parts/timer.hpp"
#include "policies/policy.hpp"
#include "support/containers/list.hpp"

namespace pagelab {

/// What NFU and aging share. At each tick a page's counter becomes `Rule::next(counter, R, most)`,
/// where `most` has all its bits set.
template <class Rule>
class CounterScan : public Policy {
 public:
  static constexpr Sees sees = Sees::bits;

  /// With `counts_at_once`, R is the top bit of a counter from the moment that it is set.
  explicit CounterScan(const Setup& setup, bool counts_at_once = false)
      : hand_(setup.frames),
        timer_(setup, setup.options.text("when") == "fault"),
        tie_(setup.options.choice<Tie>("tie")),
        most_(~std::uint64_t{0} >> (64 - setup.options.count("bits"))),
        bit_for_use_(counts_at_once ? most_ - (most_ >> 1) : 0) {}

  void on_load(Frame frame, Memory memory) override {
    if (tie_ == Tie::fifo) by_load_.push_back(frame);
    counters_.add(frame);
    on_bits(frame, memory);
  }
  void on_remove(Frame frame) override {
    if (tie_ == Tie::fifo) by_load_.erase(frame);
    counters_.remove(frame);
  }
  void on_bits(Frame frame, Memory memory) override {
    if (!memory.referenced(frame)) return;
    if (bit_for_use_ != 0) counters_.set(frame, counters_[frame] | bit_for_use_);
    if (std::exchange(is_changing_.make(frame), 1) == 0) changing_.push_back(frame);
  }

  void on_begin(Memory memory) override {
    if (timer_.rings_before(memory.now())) tick(memory);
  }

  void on_tick(Memory memory) override {
    if (timer_.rings_after(memory.now())) tick(memory);
  }

  void on_timer(Memory memory) override { tick(memory); }

  Frame victim(Memory memory) override {
    if (timer_.at_faults()) tick(memory);
    const std::uint64_t lowest = counters_.lowest();
    if (tie_ == Tie::fifo) return oldest_with(lowest);
    if (tie_ == Tie::page) return lowest_page_with(lowest, memory);

    const Frame ahead = first_with(lowest, hand_.frame(), memory);
    if (tie_ == Tie::frame) return ahead;
    return hand_.pass(ahead != no_frame ? ahead : first_with(lowest, Frame{0}, memory));
  }

  Frame hand() const override { return tie_ == Tie::hand ? hand_.frame() : no_frame; }
  std::string note(Frame frame, Memory memory) const override {
    return fmt::format("{:d},{}", memory.referenced(frame),
                       Rule::written(counters_[frame], std::popcount(most_)));
  }

  std::string why(Frame frame, Memory) const override {
    return fmt::format("lowest counter ({})", counters_[frame]);
  }
  void describe(State& state, Memory memory) const override {
    constexpr std::array labels{"from the hand (counter)", "by frame (counter)",
                                "by frame (counter)", "oldest first (counter)"};  // As in Tie.
    const std::vector<Frame> frames =
        tie_ == Tie::fifo ? by_load_.items() : memory.resident(hand_.frame());
    state.add(labels[raw(tie_)], memory, frames, [&](Frame frame) { return counters_[frame]; });
    if (tie_ == Tie::hand) state.draw_as(State::Shape::ring);
    if (tie_ == Tie::page) state.not_finite = "its ties depend on the pages' numbers";
    state.add_bits("(R)", memory, frames);
    if (timer_.by_period()) state.set("events to the next tick", timer_.events_left(memory.now()));
  }

 protected:
  static std::vector<Option> options() {
    return {
        Option::count("bits", 8, 1, 64, "the width of a counter")
            .says({"A counter has {} bits, and starts at 0."}),
        Timer::period_option(),
        Timer::when_option("tick every period, or once before each choice of victim")
            .says({"A tick ends each period, and clears the R bits.",
                   "A tick comes only before each choice of a victim, and clears the R bits."}),
        Timer::tick_option(),
        Option::choice(
            "tie", {"hand", "frame", "page", "fifo"},
            "among equal counters: the first from the hand, the lowest frame, the lowest page or "
            "the first loaded")
            .says({"", "Of equal counters, the one in the lowest frame leaves.",
                   "Of equal counters, the lowest page leaves.",
                   "Of equal counters, the page that was loaded first leaves."})};
  }

 private:
  enum class Tie : std::uint8_t { hand, frame, page, fifo };

  static Frame after(Frame frame) { return Frame{raw(frame) + 1}; }

  Frame first_with(std::uint64_t count, Frame from, Memory memory) const {
    Frame frame = counters_.find(count, from);
    while (frame != no_frame && !memory.holds(frame)) frame = counters_.find(count, after(frame));
    return frame;
  }

  Frame oldest_with(std::uint64_t count) const {
    Frame frame = by_load_.front();
    while (counters_[frame] != count) frame = by_load_.after(frame);
    return frame;
  }

  Frame lowest_page_with(std::uint64_t count, Memory memory) const {
    Frame best = first_with(count, Frame{0}, memory);
    for (Frame frame = best; frame != no_frame; frame = first_with(count, after(frame), memory)) {
      if (memory.page(frame) < memory.page(best)) best = frame;
    }
    return best;
  }

  void tick(Memory memory) {
    std::erase_if(changing_, [&](Frame frame) {
      is_changing_[frame] = memory.holds(frame) && advance(frame, memory) ? 1 : 0;
      return is_changing_[frame] == 0;
    });
  }

  /// Returns whether the next tick would change the counter again, even with R clear.
  bool advance(Frame frame, Memory memory) {
    const bool referenced = memory.clear_referenced(frame) && bit_for_use_ == 0;
    const std::uint64_t count = Rule::next(counters_[frame], referenced, most_);
    counters_.set(frame, count);
    return Rule::next(count, false, most_) != count;
  }

  Hand hand_;
  Timer timer_;
  Tie tie_;
  std::uint64_t most_;
  std::uint64_t bit_for_use_;
  FrameCounters counters_;
  List<Frame> by_load_;          // Only for Tie::fifo.
  std::vector<Frame> changing_;  // A tick would leave all other counters as they are.
  PerFrame<std::uint16_t> is_changing_;
};

}  // namespace pagelab
