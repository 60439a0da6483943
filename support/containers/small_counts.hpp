#pragma once

#include <cstdint>
#include <deque>
#include <map>

namespace pagelab {

/// A list of counts that takes one byte for each, since nearly all are small.
class SmallCounts {
 public:
  std::size_t size() const { return bytes_.size(); }
  std::uint64_t sum() const { return sum_; }
  std::uint64_t operator[](std::size_t i) const {
    return bytes_[i] < large ? bytes_[i] : large_.at(i);
  }

  void emplace_back(std::uint64_t count = 0) {
    if (count >= large) large_.emplace_hint(large_.end(), size(), count);
    bytes_.push_back(count < large ? static_cast<std::uint8_t>(count) : large);
    sum_ += count;
  }

 private:
  static constexpr std::uint8_t large = UINT8_MAX;

  std::deque<std::uint8_t> bytes_;
  std::map<std::size_t, std::uint64_t> large_;  // By index.
  std::uint64_t sum_ = 0;
};

}  // namespace pagelab
