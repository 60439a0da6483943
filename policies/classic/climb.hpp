// CLIMB, or transposition: a page earns its place one hit at a time.
#pragma once

#include "policies/policy.hpp"
#include "support/containers/list.hpp"

namespace pagelab {

class Climb : public Policy {
 public:
  static PolicyInfo info() {
    return {.name = "climb",
            .title = "CLIMB",
            .rule =
                "Keeps a list, in which a hit swaps the page with the one above. The page at the "
                "bottom leaves, and a new page goes there.",
            .can_be_sampled = never};
  }

  explicit Climb(const Setup&) {}

  void on_load(Frame frame, Memory) override { from_top_.push_back(frame); }
  void on_hit(Frame frame, Memory) override {
    if (frame != from_top_.front()) from_top_.move_before(from_top_.before(frame), frame);
  }
  void on_remove(Frame frame) override { from_top_.erase(frame); }
  Frame victim(Memory) override { return from_top_.back(); }

  std::string why(Frame, Memory) const override { return "at the bottom of the list"; }
  void describe(State& state, Memory memory) const override {
    const std::vector<Frame> frames = from_top_.items();
    state.add("bottom first", memory, {frames.rbegin(), frames.rend()});
    state.draw_as(State::Shape::stack);
  }

 private:
  List<Frame> from_top_;
};

}  // namespace pagelab
