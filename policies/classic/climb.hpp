// CLIMB, or transposition: a page earns its place one hit at a time.
#pragma once

#include "policies/policy.hpp"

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

  void on_load(Frame frame, Memory) override {
    place_.make(frame) = from_top_.size();
    from_top_.push_back(frame);
  }
  void on_hit(Frame frame, Memory) override {
    if (place_[frame] > 0) swap(frame, from_top_[place_[frame] - 1]);
  }
  void on_remove(Frame frame) override {
    while (frame != from_top_.back()) swap(frame, from_top_[place_[frame] + 1]);
    from_top_.pop_back();
  }
  Frame victim(Memory) override { return from_top_.back(); }

  std::string why(Frame, Memory) const override { return "at the bottom of the list"; }
  void describe(State& state, Memory memory) const override {
    state.add("bottom first", memory, {from_top_.rbegin(), from_top_.rend()});
    state.draw_as(State::Shape::stack);
  }

 private:
  void swap(Frame a, Frame b) {
    std::swap(from_top_[place_[a]], from_top_[place_[b]]);
    std::swap(place_[a], place_[b]);
  }

  std::vector<Frame> from_top_;
  PerFrame<std::size_t> place_;
};

}  // namespace pagelab
