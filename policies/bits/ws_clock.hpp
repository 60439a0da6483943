// WSClock (Carr and Hennessy, 1981): a clock that spares the working set.
#pragma once

#include <algorithm>

#include "policies/parts/hand.hpp"
#include "policies/policy.hpp"
#include "support/containers/list.hpp"

namespace pagelab {

class WsClock : public Policy {
 public:
  static constexpr Sees sees = Sees::bits;
  static PolicyInfo info() {
    return {
        .name = "ws-clock",
        .title = "WSClock",
        .rule =
            "Evicts the first page from the hand with R clear and an age over tau, else the "
            "oldest.",
        .options = {Option::count("tau", 100, 0, Option::huge,
                                  "the age, in events, at which a page leaves the working set")
                        .says({"Here tau is {} references."}),
                    Option::flag("prefer_clean", false, "write an old dirty page back and go on")
                        .says(
                            {"It makes no difference whether a page is dirty.",
                             "An old page that is dirty is written back, and the hand goes on."})},
        .reads_modified = true,
        .scans = true,
        .can_be_sampled = never};
  }

  explicit WsClock(const Setup& setup)
      : hand_(setup.frames),
        tau_(setup.options.count("tau")),
        prefer_clean_(setup.options.flag("prefer_clean")) {}

  void on_load(Frame frame, Memory memory) override { seen_.make(frame) = memory.now(); }
  void on_age(Frame frame, Time age) override { seen_[frame] -= static_cast<std::int64_t>(age); }

  Frame victim(Memory memory) override {
    Frame oldest = no_frame;
    const Frame old = hand_.first(memory, [&](Frame frame) {
      if (memory.clear_referenced(frame)) seen_[frame] = memory.now();
      if (oldest == no_frame || seen_[frame] < seen_[oldest]) oldest = frame;
      if (age(frame, memory) <= tau_) return false;
      if (!prefer_clean_ || !memory.modified(frame)) return true;
      to_clean_.push_back(frame);
      return false;
    });
    return old != no_frame ? old : hand_.pass(oldest);
  }

  Frame to_clean() override { return to_clean_.empty() ? no_frame : to_clean_.pop_front(); }

  Frame hand() const override { return hand_.frame(); }
  std::string_view notes() const override { return "its R bit and its age"; }
  std::string note(Frame frame, Memory memory) const override {
    return fmt::format("{:d},{}", memory.referenced(frame), age(frame, memory));
  }

  std::string why(Frame frame, Memory memory) const override {
    const Time idle = age(frame, memory);
    return fmt::format("{} (age {})",
                       idle > tau_ ? "outside the working set" : "the oldest after a full lap",
                       idle);
  }

  void describe(State& state, Memory memory) const override {
    std::vector<Frame> frames = memory.resident(hand_.frame());
    state.add("from the hand (age, up to tau + 1)", memory, frames,
              [&](Frame frame) { return std::min(age(frame, memory), tau_ + 1); });
    state.draw_as(State::Shape::ring);
    state.add_bits("(R)", memory, frames);
    if (!prefer_clean_) return;
    // Old pages can now outlast a lap, so their order matters too, and so do its ties.
    state.add("(M)", memory, frames, [&](Frame frame) { return memory.modified(frame); });
    state.add("(pages older)", memory, frames, [&](Frame frame) {
      return std::ranges::count_if(frames,
                                   [&](Frame other) { return seen_[other] < seen_[frame]; });
    });
  }

 private:
  Time age(Frame frame, Memory memory) const { return memory.now() - seen_[frame]; }

  Hand hand_;
  Time tau_;
  bool prefer_clean_;
  PerFrame<std::int64_t> seen_;  // Below 0 for a use before the first event.
  List<Frame> to_clean_;
};

}  // namespace pagelab
