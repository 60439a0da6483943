// Least frequently used. A page that was once popular can stay for ever.
#pragma once

#include "policies/parts/use_counts.hpp"
#include "support/containers/heap.hpp"
#include "support/containers/list.hpp"

namespace pagelab {

class Lfu : public UseCounts {
 public:
  static PolicyInfo info() {
    return {.name = "lfu",
            .title = "least frequently used",
            .rule = "Evicts the page with the fewest references since it was loaded.",
            .options = {tie_option()},
            .can_be_sampled = never};
  }

  using UseCounts::UseCounts;

  void on_load(Frame frame, Memory) override {
    count_load(frame);
    used_once_.push_back(frame);
  }

  void on_hit(Frame frame, Memory) override {
    count_hit(frame);
    if (uses(frame).count > 2) return;
    used_once_.erase(frame);
    used_again_.push(frame, uses(frame));
  }

  void on_remove(Frame frame) override {
    if (uses(frame).count == 1) return used_once_.erase(frame);
    used_again_.erase(frame);
  }

  Frame victim(Memory) override {
    if (!used_once_.empty()) return used_once_.front();
    // Hits leave the heap's keys behind. Keys only grow, so a top that is up to date is the least.
    for (;;) {
      const Frame top = used_again_.top();
      if (used_again_.key(top) == uses(top)) return top;
      used_again_.update(top, uses(top));
    }
  }

  std::string why(Frame frame, Memory) const override {
    return fmt::format("fewest references ({})", uses(frame).count);
  }

 private:
  List<Frame> used_once_;
  Heap<Frame, Uses> used_again_;
};

}  // namespace pagelab
