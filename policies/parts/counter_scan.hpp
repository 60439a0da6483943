#pragma once

#include <array>
#include <boost/dynamic_bitset.hpp>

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

  void on_load(Frame frame, Memory) override {
    if (tie_ == Tie::fifo) by_load_.push_back(frame);
    counters_.make(frame) = 0;
    zeros_.resize(counters_.size());
    zeros_.set(raw(frame));
  }
  void on_remove(Frame frame) override {
    if (tie_ == Tie::fifo) by_load_.erase(frame);
    zeros_.reset(raw(frame));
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
    if (tie_ == Tie::fifo) return oldest_of_lowest(memory);
    if (tie_ != Tie::hand) return lowest_without_hand(memory);
    // A fault leaves a 0 behind, so only the first one after a tick has to compare counters.
    if (!has_zeros())
      return hand_.lowest(memory, [&](Frame frame) { return counter(frame, memory); });
    const std::size_t hand = raw(hand_.frame());
    const std::size_t ahead = hand < zeros_.size() && zeros_[hand] ? hand : zeros_.find_next(hand);
    return hand_.pass(static_cast<Frame>(ahead < zeros_.size() ? ahead : zeros_.find_first()));
  }

  Frame hand() const override { return tie_ == Tie::hand ? hand_.frame() : no_frame; }
  std::string note(Frame frame, Memory memory) const override {
    return fmt::format("{:d},{}", memory.referenced(frame),
                       Rule::written(counter(frame, memory), std::popcount(most_)));
  }

  std::string why(Frame frame, Memory memory) const override {
    return fmt::format("lowest counter ({})", counter(frame, memory));
  }
  void describe(State& state, Memory memory) const override {
    constexpr std::array labels{"from the hand (counter)", "by frame (counter)",
                                "by frame (counter)", "oldest first (counter)"};  // As in Tie.
    const std::vector<Frame> frames =
        tie_ == Tie::fifo ? by_load_.items() : memory.resident(hand_.frame());
    state.add(labels[raw(tie_)], memory, frames,
              [&](Frame frame) { return counter(frame, memory); });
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

  std::uint64_t counter(Frame frame, Memory memory) const {
    return counters_[frame] | (memory.referenced(frame) ? bit_for_use_ : 0);
  }

  bool has_zeros() const { return bit_for_use_ == 0 && zeros_.any(); }

  Frame oldest_of_lowest(Memory memory) const {
    Frame best = by_load_.front();
    for (Frame frame = best; frame != no_frame && counter(best, memory) > 0;
         frame = by_load_.after(frame)) {
      if (counter(frame, memory) < counter(best, memory)) best = frame;
    }
    return best;
  }

  Frame lowest_without_hand(Memory memory) const {
    const auto rank = [&](Frame frame) {
      return std::pair(counter(frame, memory),
                       tie_ == Tie::page ? raw(memory.page(frame)) : raw(frame));
    };
    if (!has_zeros()) return std::ranges::min(memory.resident(), {}, rank);
    auto best = static_cast<Frame>(zeros_.find_first());
    for (std::size_t i = raw(best); tie_ == Tie::page && i < zeros_.size(); i = zeros_.find_next(i))
      best = std::ranges::min(best, static_cast<Frame>(i), {}, rank);
    return best;
  }

  void tick(Memory memory) {
    for (const Frame frame : memory.resident()) {
      const std::uint64_t before = counter(frame, memory);
      const bool referenced = memory.clear_referenced(frame);
      counters_[frame] = Rule::next(before, referenced && bit_for_use_ == 0, most_);
      zeros_[raw(frame)] = counters_[frame] == 0;
    }
  }

  Hand hand_;
  Timer timer_;
  Tie tie_;
  std::uint64_t most_;
  std::uint64_t bit_for_use_;
  PerFrame<std::uint64_t> counters_;
  List<Frame> by_load_;            // Only for Tie::fifo.
  boost::dynamic_bitset<> zeros_;  // The frames whose counter is 0.
};

}  // namespace pagelab
