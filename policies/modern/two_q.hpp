// The full 2Q (Johnson and Shasha, 1994): a page must come back to earn a place in the LRU list.
#pragma once

#include "policies/parts/page_queue.hpp"
#include "policies/policy.hpp"
#include "support/containers/lists.hpp"

namespace pagelab {

class TwoQ : public Policy {
 public:
  static PolicyInfo info() {
    return {.name = "2q",
            .title = "two queues",
            .rule =
                "New pages pass through a FIFO. One that returns soon after leaving it enters an "
                "LRU list.",
            .options = {Option::count("in", 25, 0, 100,
                                      "Kin, the FIFO's size, in percent of the frames")
                            .says({"The FIFO's share is {}% of the frames, rounded down."}),
                        Option::count("out", 50, 0, 1000,
                                      "Kout, the pages remembered, in percent of the frames")
                            .says({"It remembers as many evicted pages as {}% of the frames."})},
            .ignores_repeats = always};
  }

  explicit TwoQ(const Setup& setup) : k_in_(setup.share("in")), k_out_(setup.share("out")) {}

  void on_fault(Page page) override { returned_ = out_.take(page).has_value(); }
  void on_load(Frame frame, Memory) override { lists_.push_back(returned_ ? am : a1in, frame); }
  void on_hit(Frame frame, Memory) override {
    if (lists_.holding(frame) == am) lists_.move_to_back(am, frame);
  }

  Frame victim(Memory) override {
    return lists_.front(lists_.size(a1in) > k_in_ || lists_.empty(am) ? a1in : am);
  }

  void on_evict(Frame frame, Memory memory) override {
    if (lists_.holding(frame) == am) return;
    out_.push_back(memory.page(frame));
    out_.trim(k_out_);
  }
  void on_remove(Frame frame) override { lists_.erase(frame); }
  void prefetch(Page page) const override { out_.prefetch(page); }

  std::string why(Frame frame, Memory) const override {
    return lists_.holding(frame) == a1in ? "oldest in A1in, which is over its share"
                                         : "least recently used in Am";
  }
  void describe(State& state, Memory memory) const override {
    state.add("A1in", memory, lists_.items(a1in));
    state.add("Am", memory, lists_.items(am));
    state.add("A1out", out_.items(state));
  }

 private:
  enum Queue : std::uint16_t { a1in, am };

  std::size_t k_in_;
  std::size_t k_out_;
  Lists<Frame, Queue> lists_;
  PageQueue<> out_;
  bool returned_ = false;
};

}  // namespace pagelab
