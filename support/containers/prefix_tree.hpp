#pragma once

#include <bit>
#include <cstddef>
#include <vector>

namespace pagelab {

/// An array that gives the sum of its first n items in O(log n). Each node of a tree holds the sum
/// of its two children. T needs a +, and T{} must add nothing.
template <class T>
class PrefixTree {
 public:
  explicit PrefixTree(std::size_t size) : leaves_(std::bit_ceil(size + 1)), nodes_(2 * leaves_) {}

  const T& total() const { return nodes_[1]; }

  void set(std::size_t index, const T& item) {
    nodes_[leaves_ + index] = item;
    for (std::size_t node = (leaves_ + index) / 2; node > 0; node /= 2)
      nodes_[node] = nodes_[2 * node] + nodes_[2 * node + 1];
  }

  /// The sum of the first `count`.
  T first(std::size_t count) const {
    T sum{};
    for (std::size_t node = leaves_ + count; node > 1; node /= 2) {
      if (node % 2 == 1) sum = nodes_[node - 1] + sum;
    }
    return sum;
  }

  /// The largest count for which `fits(first(count))`. It may be a little past the size.
  template <class Fits>
  std::size_t most_that(const Fits& fits) const {
    T sum{};
    std::size_t node = 1;
    while (node < leaves_) {
      node *= 2;
      if (fits(sum + nodes_[node])) sum = sum + nodes_[node++];
    }
    return node - leaves_;
  }

 private:
  std::size_t leaves_;
  std::vector<T> nodes_;  // The root is at 1, and the children of n at 2n and 2n + 1.
};

}  // namespace pagelab
