#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "support/containers/large_vector.hpp"

namespace pagelab {

/// A set of numbers that finds a neighbour in a few steps. The lowest level has a bit for each
/// number, and each level above has a bit for each word below that is not zero.
class BitTree {
 public:
  explicit BitTree(std::uint32_t largest = 0) {
    do levels_.emplace_back((largest /= 64) + 1);
    while (largest > 0);
  }

  /// After this, `number` may be inserted.
  void make_room(std::uint32_t number) {
    if (number / 64 >= levels_[0].size()) [[unlikely]]
      grow(number);
  }

  bool empty() const { return levels_.back()[0] == 0; }
  bool contains(std::uint32_t number) const { return (levels_[0][number / 64] & bit(number)) != 0; }

  void insert(std::uint32_t number) {
    for (LargeVector<std::uint64_t>& level : levels_) {
      std::uint64_t& word = level[number / 64];
      if (std::exchange(word, word | bit(number)) != 0) return;
      number /= 64;
    }
  }

  /// It need not be a member.
  void erase(std::uint32_t number) {
    for (LargeVector<std::uint64_t>& level : levels_) {
      level[number / 64] &= ~bit(number);
      if (level[number / 64] != 0) return;
      number /= 64;
    }
  }

  void clear() { clear_below(levels_.size() - 1, 0); }

  /// The set must not be empty.
  std::uint32_t largest() const { return largest_under(levels_.size(), 0); }

  std::optional<std::uint32_t> largest_up_to(std::uint32_t limit) const {
    std::uint64_t allowed = bit(limit) | (bit(limit) - 1);
    for (std::size_t level = 0; level < levels_.size(); ++level) {
      limit /= 64;
      const std::uint64_t word = levels_[level][limit] & allowed;
      if (word != 0) return largest_under(level, 64 * limit + highest_bit(word));
      allowed = bit(limit) - 1;
    }
    return std::nullopt;
  }

  std::optional<std::uint32_t> smallest_from(std::uint32_t limit) const {
    if (limit / 64 >= levels_[0].size()) return std::nullopt;
    std::uint64_t allowed = ~(bit(limit) - 1);
    for (std::size_t level = 0; level < levels_.size(); ++level) {
      limit /= 64;
      const std::uint64_t word = levels_[level][limit] & allowed;
      if (word != 0) return smallest_under(level, 64 * limit + std::countr_zero(word));
      allowed = ~(bit(limit) - 1) << 1;
    }
    return std::nullopt;
  }

 private:
  static std::uint64_t bit(std::uint32_t number) { return std::uint64_t{1} << (number % 64); }
  static std::uint32_t highest_bit(std::uint64_t word) { return 63 - std::countl_zero(word); }

  /// The largest member that a set bit of `level` stands for.
  std::uint32_t largest_under(std::size_t level, std::uint32_t number) const {
    while (level-- > 0) number = 64 * number + highest_bit(levels_[level][number]);
    return number;
  }

  std::uint32_t smallest_under(std::size_t level, std::uint32_t number) const {
    while (level-- > 0) number = 64 * number + std::countr_zero(levels_[level][number]);
    return number;
  }

  [[gnu::noinline]] void grow(std::uint32_t number) {
    const BitTree old = std::exchange(*this, BitTree(number | (std::bit_floor(number) - 1)));
    for (auto each = old.smallest_from(0); each; each = old.smallest_from(*each + 1)) insert(*each);
  }

  /// It visits only the words that are not zero.
  void clear_below(std::size_t level, std::size_t word) {
    std::uint64_t bits = std::exchange(levels_[level][word], 0);
    for (; level > 0 && bits != 0; bits &= bits - 1)
      clear_below(level - 1, 64 * word + std::countr_zero(bits));
  }

  std::vector<LargeVector<std::uint64_t>> levels_;
};

}  // namespace pagelab
