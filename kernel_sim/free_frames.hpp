#pragma once

#include "mmu/types.hpp"
#include "support/containers/list.hpp"

namespace pagelab {

/// The free list: frames 0 to k - 1 in order, then freed frames, first in, first out.
class FreeFrames {
 public:
  explicit FreeFrames(std::uint32_t frames) : frames_(frames), count_(frames) {}

  bool empty() const { return count_ == 0; }
  std::uint32_t count() const { return count_; }
  std::uint32_t in_use() const { return frames_ - count_; }

  /// Before any is taken: another order for the first frames.
  void arrange(std::vector<Frame> order) { first_order_ = std::move(order); }

  Frame take(Time now) {
    account(now);
    --count_;
    if (never_used_ < first_order_.size()) return first_order_[never_used_++];
    return never_used_ < frames_ ? Frame{never_used_++} : freed_.pop_front();
  }

  void give(Frame frame, Time now) {
    account(now);
    ++count_;
    freed_.push_back(frame);
  }

  /// The mean of in_use() at the end of each event since `restart`.
  double mean_in_use(Time now) const {
    return now == start_ ? 0 : sum_before(now + 1) / static_cast<double>(now - start_);
  }

  void restart(Time now) {
    start_ = now;
    changed_ = now + 1;
    sum_ = 0;
  }

 private:
  double sum_before(Time time) const {
    return sum_ + static_cast<double>(time - changed_) * in_use();
  }

  void account(Time now) {
    if (now < changed_) return;
    sum_ = sum_before(now);
    changed_ = now;
  }

  std::uint32_t frames_;
  std::uint32_t count_;
  std::uint32_t never_used_ = 0;
  std::vector<Frame> first_order_;
  List<Frame> freed_;
  Time start_ = 0;
  Time changed_ = 1;
  double sum_ = 0;
};

}  // namespace pagelab
