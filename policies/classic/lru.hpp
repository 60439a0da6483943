// Least recently used: the recent past stands in for the near future.
#pragma once

#include "policies/policy.hpp"
#include "support/containers/list.hpp"

namespace pagelab {

class Lru : public Policy {
 public:
  static PolicyInfo info() {
    return {.name = "lru",
            .title = "least recently used",
            .rule = "Evicts the least recently used page.",
            .bound = sleator_tarjan,
            .shortcut = Shortcut::lru_stack,
            .ignores_repeats = always};
  }

  explicit Lru(const Setup&) {}

  void on_load(Frame frame, Memory) override { by_use_.push_back(frame); }
  void on_hit(Frame frame, Memory) override { by_use_.move_to_back(frame); }
  void on_remove(Frame frame) override { by_use_.erase(frame); }
  Frame victim(Memory) override { return by_use_.front(); }

  bool orders_by_use() const override { return true; }

  std::string why(Frame, Memory) const override { return "least recently used"; }
  void describe(State& state, Memory memory) const override {
    state.add("least recent first", memory, by_use_.items());
    state.draw_as(State::Shape::stack);
  }

 protected:
  List<Frame> by_use_;
};

}  // namespace pagelab
