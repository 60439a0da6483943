// Second chance on a ring of frames (Corbató, 1968).
#pragma once

#include "policies/parts/hand.hpp"
#include "policies/parts/timer.hpp"
#include "policies/policy.hpp"

namespace pagelab {

class Clock : public Policy {
 public:
  static constexpr Sees sees = Sees::bits;
  static PolicyInfo info() {
    return {
        .name = "clock",
        .title = "second chance",
        .aliases = {"second-chance", "sc", "finufo"},
        .rule =
            "A hand goes round the frames, clears R bits as it passes, evicts at the first that "
            "is clear, and moves one on.",
        .options = {Option::count("load_bit", 1, 0, 1, "the R bit of a page just loaded")
                        .says({"A page is loaded with its R bit clear.",
                               "A page is loaded with its R bit set."}),
                    Option::count("period", 0, 0, Option::huge,
                                  "events after which a timer clears every R bit; 0 is never")
                        .says({"", "After every {} references, all R bits are cleared."}),
                    Timer::tick_option()},
        .bound =
            [](const Options& options, double h, double k) {
              return is_usual(options) ? sleator_tarjan(options, h, k) : std::nullopt;
            },
        .shortcut = Shortcut::clock_bits,
        .ignores_repeats = is_usual,
        .can_be_sampled = [](const Options& options) { return options.count("period") == 0; }};
  }

  explicit Clock(const Setup& setup)
      : hand_(setup.frames), load_bit_(setup.options.count("load_bit") == 1), timer_(setup) {}

  void on_load(Frame frame, Memory memory) override {
    if (!load_bit_) memory.clear_referenced(frame);
  }

  void on_begin(Memory memory) override {
    if (timer_.rings_before(memory.now())) [[unlikely]]
      on_timer(memory);
  }

  void on_tick(Memory memory) override {
    if (timer_.rings_after(memory.now())) [[unlikely]]
      on_timer(memory);
  }

  void on_timer(Memory memory) override {
    if (timer_.period() != 0) memory.clear_all_referenced();
  }

  Frame victim(Memory memory) override {
    for (spared_ = 0; memory.clear_referenced(hand_.next_page(memory)); ++spared_) hand_.pass();
    return hand_.pass();
  }

  Frame hand() const override { return hand_.frame(); }
  std::string_view notes() const override { return "its R bit"; }

  std::string why(Frame, Memory) const override {
    if (spared_ == 0) return "under the hand with R = 0";
    return "first with R = 0, after the hand cleared " + counted(spared_, "R bit");
  }
  void describe(State& state, Memory memory) const override {
    state.add_bits("from the hand (R)", memory, memory.resident(hand_.frame()));
    state.draw_as(State::Shape::ring);
    if (timer_.by_period())
      state.set("events until R is cleared", timer_.events_left(memory.now()));
  }

 private:
  static bool is_usual(const Options& options) {
    return options.count("load_bit") == 1 && options.count("period") == 0;
  }
  Hand hand_;
  bool load_bit_;
  Timer timer_;
  std::uint64_t spared_ = 0;
};

}  // namespace pagelab
