#pragma once

#include <set>

#include "mmu/page_numbers.hpp"

namespace pagelab {

/// Whether OPT with h frames faults on each reference, known at once and without the future.
///
/// Keeping a page from one use to the next books one of h - 1 spare frames for the time between.
/// Booking greedily, in the frame that came free last, is optimal for every prefix, as OPT is.
class Hindsight {
 public:
  explicit Hindsight(std::uint32_t frames) : never_booked_(frames - 1) {}

  bool faults_on(Page page) {
    const std::uint32_t number = numbers_.number(page);
    last_use_.resize(numbers_.size());
    const Time last = std::exchange(last_use_[number], ++now_);
    if (last == 0) return true;
    if (last + 1 == now_) return false;
    if (const auto later = booked_until_.upper_bound(last); later != booked_until_.begin()) {
      booked_until_.erase(std::prev(later));
    } else if (never_booked_ > 0) {
      --never_booked_;
    } else {
      return true;
    }
    booked_until_.insert(booked_until_.end(), now_ - 1);
    return false;
  }

 private:
  PageNumbers numbers_;
  std::vector<Time> last_use_;
  std::set<Time> booked_until_;
  std::uint32_t never_booked_;
  Time now_ = 0;
};

}  // namespace pagelab
