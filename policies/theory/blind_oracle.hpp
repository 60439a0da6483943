// OPT on predictions: optimal if they are right, with no guarantee if they are wrong.
#pragma once

#include <utility>

#include "policies/parts/predictor.hpp"
#include "support/containers/heap.hpp"

namespace pagelab {

class BlindOracle : public Policy {
 public:
  static constexpr Sees sees = Sees::future;
  static PolicyInfo info() {
    return {.name = "blind-oracle",
            .title = "blind oracle",
            .rule = "Evicts the page whose predicted next use is furthest away.",
            .options = {Predictor::noise_option()},
            .randomized = true,
            .can_be_sampled = [](const Options& options) { return options.count("noise") == 0; }};
  }

  BlindOracle(const Setup& setup, const Future& future) : predictor_(setup, future) {}

  void on_load(Frame frame, Memory memory) override {
    heap_.set(frame, {predictor_.predict(frame, memory), frame});
  }
  void on_hit(Frame frame, Memory memory) override { on_load(frame, memory); }
  Frame victim(Memory memory) override {
    while (!memory.holds(heap_.top())) heap_.erase(heap_.top());
    return heap_.top();
  }

  std::string why(Frame frame, Memory) const override {
    return fmt::format("predicted furthest ahead, at time {}", heap_.key(frame).first);
  }
  void describe(State& state, Memory memory) const override {
    state.add("by frame (prediction)", memory, memory.resident(),
              [&](Frame frame) { return heap_.key(frame).first; });
  }

 private:
  Predictor predictor_;
  Heap<Frame, std::pair<std::int64_t, Frame>, std::greater<>> heap_;
};

}  // namespace pagelab
