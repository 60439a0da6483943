// Low inter-reference recency set (Jiang and Zhang, 2002).
// The paper's stack S holds just the pages used since its oldest LIR page. So a comparison of
// times replaces the stack, and nothing has to be pruned.
#pragma once

#include <algorithm>

#include "policies/parts/page_queue.hpp"
#include "policies/parts/timeline.hpp"
#include "policies/policy.hpp"
#include "support/containers/lists.hpp"

namespace pagelab {

class Lirs : public Policy {
 public:
  static PolicyInfo info() {
    return {.name = "lirs",
            .title = "low inter-reference recency set",
            .rule =
                "Keeps the pages with the shortest reuse distances (LIR). The others (HIR) share a "
                "small queue.",
            .options = {Option::count(
                            "hir", 1, 0, 100,
                            "percent of the frames for HIR pages; at least 2 frames where k allows")
                            .says({"HIR pages have {}% of the frames, and at least two."}),
                        Option::count("ghosts", 200, 0, 1e6,
                                      "evicted pages remembered, in percent of the frames")
                            .says({"It remembers as many evicted pages as {}% of the frames."}),
                        Option::count("min_ghosts", 10'000, 0, 1e9,
                                      "but at least this many, as the paper sets no limit")
                            .says({"", "But it remembers at least {}."})}};
  }

  explicit Lirs(const Setup& setup)
      : lir_size_(setup.frames -
                  std::clamp<std::size_t>(std::max<std::size_t>(setup.share("hir"), 2), 1,
                                          std::max(setup.frames - 1, 1U))),
        ghost_limit_(
            std::max<std::size_t>(setup.share("ghosts"), setup.options.count("min_ghosts"))) {}

  void on_fault(Page page) override { last_use_ = ghosts_.take(page).value_or(0); }

  void on_load(Frame frame, Memory) override {
    used_.make(frame) = ++clock_;
    lists_.push_back(status_for(last_use_), frame);
  }

  void on_hit(Frame frame, Memory) override {
    lists_.move_to_back(lists_.holding(frame) == lir ? lir : status_for(used_[frame]), frame);
    used_[frame] = ++clock_;
  }

  Frame victim(Memory) override { return lists_.front(lists_.empty(hir) ? lir : hir); }

  void on_evict(Frame frame, Memory memory) override {
    if (in_stack(used_[frame])) ghosts_.push_back(memory.page(frame), used_[frame]);
    ghosts_.trim(ghost_limit_);  // The oldest go first, so any that left the stack do.
  }
  void on_remove(Frame frame) override { lists_.erase(frame); }
  void prefetch(Page page) const override { ghosts_.prefetch(page); }

  bool orders_by_use() const override { return true; }

  std::string why(Frame, Memory) const override { return "first in the queue of HIR pages"; }
  void describe(State& state, Memory memory) const override {
    Timeline stack;
    for (const Frame frame : memory.resident()) {
      if (in_stack(used_[frame]))
        stack.add(used_[frame], {memory.page(frame), lists_.holding(frame) == lir});
    }
    ghosts_.describe(state, [&](Page page, Time used) {
      if (in_stack(used)) stack.add(used, {page});
    });
    state.add("stack, oldest first (1 LIR, 0 resident HIR)", stack.oldest_first());
    state.add("HIR queue", memory, lists_.items(hir));
    if (ghost_limit_ > 200) state.not_finite = "it remembers many pages; try lirs:min_ghosts=0";
  }

 private:
  enum Status : std::uint16_t { lir, hir };

  bool in_stack(Time used) const { return !lists_.empty(lir) && used >= used_[lists_.front(lir)]; }

  /// For a page that is not LIR. If it came back sooner than the oldest LIR page can, they swap.
  Status status_for(Time last_use) {
    if (lists_.size(lir) == lir_size_ && in_stack(last_use))
      lists_.move_to_back(hir, lists_.front(lir));
    return lists_.size(lir) < lir_size_ ? lir : hir;
  }

  std::size_t lir_size_;
  std::size_t ghost_limit_;
  Lists<Frame, Status> lists_;
  PerFrame<Time> used_;
  PageQueue<Time> ghosts_;
  Time clock_ = 0;
  Time last_use_ = 0;  // Of the page being faulted in.
};

}  // namespace pagelab
