#pragma once

#include <algorithm>
#include <optional>

#include "policies/parts/page_queue.hpp"
#include "policies/policy.hpp"
#include "support/containers/lists.hpp"

namespace pagelab {

/// What ARC and CAR share, in the papers' names. T1 holds pages seen once lately and T2 those
/// seen again. B1 and B2 remember their evictions, and hits there move p, the target size of T1.
class AdaptiveLists : public Policy {
 public:
  explicit AdaptiveLists(const Setup& setup) : frames_(setup.frames) {}

  void on_evict(Frame frame, Memory memory) override {
    b_.push_back(memory.page(frame), t_.holding(frame), t_.holding(frame));
  }
  void on_remove(Frame frame) override { t_.erase(frame); }
  void prefetch(Page page) const override { b_.prefetch(page); }

  std::string why(Frame frame, Memory) const override {
    return fmt::format("first in {}, as T1 holds {} and its target is {:.3g}",
                       t_.holding(frame) == once ? "T1" : "T2", t_.size(once), p_);
  }

 protected:
  enum Seen : std::uint16_t { once, again };

  /// If `page` is remembered, forgets it, moves p towards the list that would have kept it, and
  /// returns that list.
  std::optional<Seen> adapt(Page page) {
    const std::optional<Seen> seen = b_.take(page);
    if (!seen) return seen;
    const auto others = static_cast<double>(b_.size(seen == once ? again : once));
    const double step = std::max(1.0, others / static_cast<double>(b_.size(*seen) + 1));
    p_ = std::clamp<double>(seen == once ? p_ + step : p_ - step, 0, frames_);
    return seen;
  }

  /// Makes room for a new page: T1 and B1 hold at most k pages, and all four lists at most 2k.
  void forget_for_new_page() {
    const std::size_t seen_once = t_.size(once) + b_.size(once);
    if (seen_once >= frames_ ||
        seen_once + t_.size(again) + b_.size(again) >= 2 * std::size_t{frames_}) {
      b_.pop_front(seen_once >= frames_ ? once : again);
    }
  }

  void describe_history(State& state) const {
    state.add("B1", b_.items(state, once));
    state.add("B2", b_.items(state, again));
    state.set("p", p_);
  }

  std::uint32_t frames_;
  double p_ = 0;
  Lists<Frame, Seen> t_;

 private:
  PageQueues<Seen, Seen, 2> b_;
};

}  // namespace pagelab
