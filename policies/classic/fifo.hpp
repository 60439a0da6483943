// First in, first out: a hit changes nothing.
#pragma once

#include "policies/policy.hpp"
#include "support/containers/list.hpp"

namespace pagelab {

class Fifo : public Policy {
 public:
  static constexpr Sees sees = Sees::bits;
  static PolicyInfo info() {
    return {.name = "fifo",
            .title = "first in, first out",
            .rule = "Evicts the page that was loaded first.",
            .bound = sleator_tarjan,
            .shortcut = Shortcut::fifo_counts,
            .ignores_repeats = always};
  }

  explicit Fifo(const Setup&) {}

  void on_load(Frame frame, Memory) override { by_age_.push_back(frame); }
  void on_remove(Frame frame) override { by_age_.erase(frame); }
  Frame victim(Memory) override { return by_age_.front(); }

  std::string why(Frame, Memory) const override { return "loaded first"; }
  void describe(State& state, Memory memory) const override {
    state.add("oldest first", memory, by_age_.items());
    state.draw_as(State::Shape::queue);
  }

 protected:
  List<Frame> by_age_;
};

}  // namespace pagelab
