// Most frequently used: a page with few references has probably just arrived.
#pragma once

#include "policies/parts/use_counts.hpp"
#include "support/containers/heap.hpp"

namespace pagelab {

class Mfu : public UseCounts {
 public:
  static PolicyInfo info() {
    return {.name = "mfu",
            .title = "most frequently used",
            .rule = "Evicts the page with the most references since it was loaded.",
            .options = {tie_option()},
            .can_be_sampled = never};
  }

  using UseCounts::UseCounts;

  void on_load(Frame frame, Memory) override {
    count_load(frame);
    heap_.set(frame, key(frame));
  }
  void on_hit(Frame frame, Memory) override {
    count_hit(frame);
    heap_.update(frame, key(frame));
  }

  Frame victim(Memory memory) override {
    while (!memory.holds(heap_.top())) heap_.erase(heap_.top());
    return heap_.top();
  }

  std::string why(Frame frame, Memory) const override {
    return fmt::format("most references ({})", uses(frame).count);
  }

 private:
  Uses key(Frame frame) const { return {-uses(frame).count, uses(frame).order}; }

  Heap<Frame, Uses> heap_;
};

}  // namespace pagelab
