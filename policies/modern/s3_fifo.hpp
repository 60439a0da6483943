// S3-FIFO (Yang, Zhang, Qiu, Yue and Rashmi, 2023): most pages are used once, so drop them early.
#pragma once

#include <algorithm>

#include "policies/parts/page_queue.hpp"
#include "policies/policy.hpp"
#include "support/containers/lists.hpp"

namespace pagelab {

class S3Fifo : public Policy {
 public:
  static PolicyInfo info() {
    return {
        .name = "s3-fifo",
        .title = "S3-FIFO",
        .rule =
            "A small FIFO filters new pages. Those that are hit, or that return soon, enter a main "
            "FIFO with reinsertion.",
        .options = {Option::count("small", 10, 0, 100, "percent of the frames in the small queue")
                        .says({"The small queue has {}% of the frames, rounded down."}),
                    Option::count("ghosts", 90, 0, 1e6,
                                  "evicted pages remembered, in percent of the frames")
                        .says({"It remembers as many evicted pages as {}% of the frames."}),
                    Option::count("promote", 2, 1, 3,
                                  "hits in the small queue that earn a place in the main one")
                        .says({"It takes {} hits to enter the main queue."})}};
  }

  explicit S3Fifo(const Setup& setup)
      : main_size_(setup.frames - setup.share("small")),
        ghost_limit_(setup.share("ghosts")),
        promote_(setup.options.count("promote")) {}

  void on_fault(Page page) override { returned_ = ghosts_.take(page).has_value(); }
  void on_load(Frame frame, Memory) override {
    hits_.make(frame) = 0;
    lists_.push_back(returned_ ? main : small, frame);
  }
  void on_hit(Frame frame, Memory) override { hits_[frame] += hits_[frame] < 3 ? 1 : 0; }

  Frame victim(Memory) override {
    if (lists_.size(main) <= main_size_) {
      while (!lists_.empty(small)) {
        const Frame frame = lists_.front(small);
        if (hits_[frame] < promote_) return frame;
        hits_[frame] = 0;
        lists_.move_to_back(main, frame);
      }
    }
    for (;;) {
      const Frame frame = lists_.front(main);
      if (hits_[frame] == 0) return frame;
      --hits_[frame];
      lists_.move_to_back(main, frame);
    }
  }

  void on_evict(Frame frame, Memory memory) override {
    if (lists_.holding(frame) == small) ghosts_.push_back(memory.page(frame));
    ghosts_.trim(ghost_limit_);
  }
  void on_remove(Frame frame) override { lists_.erase(frame); }
  void prefetch(Page page) const override { ghosts_.prefetch(page); }

  std::string_view notes() const override { return "its hits"; }
  std::string note(Frame frame, Memory) const override { return std::to_string(hits_[frame]); }

  std::string why(Frame frame, Memory) const override {
    return lists_.holding(frame) == small ? "left the small queue with too few hits"
                                          : "left the main queue with no hits to spend";
  }
  void describe(State& state, Memory memory) const override {
    const auto hits = [&](Frame frame) { return hits_[frame]; };
    state.add("small (hits)", memory, lists_.items(small), hits);
    state.add("main (hits)", memory, lists_.items(main), hits);
    state.add("ghosts", ghosts_.items(state));
  }

 private:
  enum Queue : std::uint16_t { small, main };

  std::size_t main_size_;
  std::size_t ghost_limit_;
  std::uint64_t promote_;
  Lists<Frame, Queue> lists_;
  PageQueue<> ghosts_;
  PerFrame<std::uint16_t> hits_;
  bool returned_ = false;
};

}  // namespace pagelab
