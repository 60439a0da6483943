#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <cstdint>
#include <vector>

#include "mmu/types.hpp"

namespace pagelab {

/// When each page will be used again. Only a policy that declares so is handed one.
/// An empty Future sees no page ever again.
struct Future {
  static constexpr Time never = UINT32_MAX;

  LargeVector<std::uint32_t> next;                // For the event at time t, at index t - 1.
  boost::unordered_flat_map<Page, Time> first{};  // For preloaded pages.
  /// With read-ahead, the first use of each page of each file.
  boost::unordered_flat_map<std::pair<std::size_t, Page>, Time> first_in_file{};

  /// The next use of `page`, which is being used `now`, or preloaded at time 0.
  Time next_use(Page page, Time now) const {
    if (now != 0) return now <= next.size() ? next[now - 1] : never;
    const auto found = first.find(page);
    return found == first.end() ? never : found->second;
  }
};

}  // namespace pagelab
