#pragma once

#include "support/host.hpp"
#include "support/numbers.hpp"
#include "workloads/script.hpp"

namespace pagelab {

/// The most sizes on one curve.
inline constexpr std::size_t max_sizes = 10'000'000;

/// Numbers of frames as they were written. What a size such as 16MiB comes to depends on the input.
class FrameList {
 public:
  FrameList() = default;
  /// The word "same" is allowed only with `same_allowed`.
  FrameList(const std::vector<ScriptLine>& words, bool same_allowed, Host& host);

  /// Ascending, and without repeats or "same".
  std::vector<std::uint32_t> at(PageSize page_size) const;

  bool has_same() const { return has_same_; }
  bool empty() const { return items_.empty() && !has_same_; }
  const Place& place() const { return place_; }

 private:
  struct Item {
    enum class Unit : std::uint8_t { frames, bytes };

    Unit unit;
    Range range;
    ScriptLine word;
  };

  static Range frames_in(const Item& item, PageSize page_size);

  std::vector<Item> items_;
  bool has_same_ = false;
  Place place_;
};

/// Appends each number of `range`. More than `limit` in all is an error.
void append_range(const Range& range, std::vector<std::uint64_t>& numbers, std::size_t limit);

}  // namespace pagelab
