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

  explicit CounterScan(const Setup& setup)
      : hand_(setup.frames),
        timer_(setup),
        tie_(setup.options.choice<Tie>("tie")),
        most_(~std::uint64_t{0} >> (64 - setup.options.count("bits"))) {}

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
  void on_tick(Memory memory) override {
    if (timer_.rings(memory.now())) tick(memory);
  }

  void on_timer(Memory memory) override { tick(memory); }

  Frame victim(Memory memory) override {
    if (timer_.at_faults) tick(memory);
    if (tie_ == Tie::fifo) return oldest_of_lowest();
    if (tie_ != Tie::hand) return lowest_without_hand(memory);
    // A fault leaves a 0 behind, so only the first one after a tick has to compare counters.
    if (zeros_.none()) return hand_.lowest(memory, [&](Frame frame) { return counters_[frame]; });
    const std::size_t hand = raw(hand_.frame());
    const std::size_t ahead = hand < zeros_.size() && zeros_[hand] ? hand : zeros_.find_next(hand);
    return hand_.pass(static_cast<Frame>(ahead < zeros_.size() ? ahead : zeros_.find_first()));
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
    timer_.describe(state, memory.now());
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

  Frame oldest_of_lowest() const {
    Frame best = by_load_.front();
    for (Frame frame = best; frame != no_frame && counters_[best] > 0;
         frame = by_load_.after(frame)) {
      if (counters_[frame] < counters_[best]) best = frame;
    }
    return best;
  }

  Frame lowest_without_hand(Memory memory) const {
    const auto rank = [&](Frame frame) {
      return std::pair(counters_[frame], tie_ == Tie::page ? raw(memory.page(frame)) : raw(frame));
    };
    if (zeros_.none()) return std::ranges::min(memory.resident(), {}, rank);
    auto best = static_cast<Frame>(zeros_.find_first());
    for (std::size_t i = raw(best); tie_ == Tie::page && i < zeros_.size(); i = zeros_.find_next(i))
      best = std::ranges::min(best, static_cast<Frame>(i), {}, rank);
    return best;
  }

  void tick(Memory memory) {
    for (const Frame frame : memory.resident()) {
      counters_[frame] = Rule::next(counters_[frame], memory.clear_referenced(frame), most_);
      zeros_[raw(frame)] = counters_[frame] == 0;
    }
  }

  Hand hand_;
  Timer timer_;
  Tie tie_;
  std::uint64_t most_;
  PerFrame<std::uint64_t> counters_;
  List<Frame> by_load_;            // Only for Tie::fifo.
  boost::dynamic_bitset<> zeros_;  // The frames whose counter is 0.
};

}  // namespace pagelab
