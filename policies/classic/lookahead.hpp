// LRU that sees a little way ahead. It helps on most inputs, and not at all on the worst.
#pragma once

#include "policies/future.hpp"
#include "policies/policy.hpp"
#include "support/containers/heap.hpp"
#include "support/containers/list.hpp"

namespace pagelab {

class Lookahead : public Policy {
 public:
  static constexpr Sees sees = Sees::lookahead;
  static PolicyInfo info() {
    return {.name = "lookahead",
            .title = "LRU with lookahead",
            .rule =
                "Evicts the least recently used page of those not in the next few references, else "
                "the furthest.",
            .options = {Option::count("depth", 1, 0, 1e9, "references seen ahead; 0 is LRU")
                            .says({"It sees {} references ahead."})},
            .can_be_sampled = [](const Options& options) { return options.count("depth") == 0; }};
  }

  Lookahead(const Setup& setup, const Future& future)
      : depth_(setup.options.count("depth")), future_(&future) {}

  void on_load(Frame frame, Memory memory) override {
    next_use_.make(frame) = memory.next_use(frame, *future_);
    by_use_.push_back(frame);
  }
  void on_hit(Frame frame, Memory memory) override {
    on_remove(frame);
    on_load(frame, memory);
  }
  void on_remove(Frame frame) override {
    if (by_use_.contains(frame)) return by_use_.erase(frame);
    coming_.erase(frame);
  }

  Frame victim(Memory memory) override {
    // A page in sight stays in sight until it is used, so it is set aside only once.
    while (!by_use_.empty() && in_sight(by_use_.front(), memory)) {
      const Frame frame = by_use_.pop_front();
      coming_.push(frame, next_use_[frame]);
    }
    return by_use_.empty() ? coming_.top() : by_use_.front();
  }

  bool orders_by_use() const override { return true; }

  std::string why(Frame frame, Memory memory) const override {
    if (in_sight(frame, memory)) return "every page is in sight, and this one is furthest";
    return fmt::format("least recently used of those not in the next {}", depth_);
  }
  void describe(State& state, Memory memory) const override {
    state.add("by frame (in sight)", memory, memory.resident(),
              [&](Frame frame) { return in_sight(frame, memory); });
  }

 private:
  bool in_sight(Frame frame, Memory memory) const {
    return next_use_[frame] != Future::never && next_use_[frame] <= memory.now() + depth_;
  }

  Time depth_;
  const Future* future_;
  PerFrame<Time> next_use_;
  List<Frame> by_use_;
  Heap<Frame, Time, std::greater<>> coming_;
};

}  // namespace pagelab
