// Tree pseudo-LRU, as in processor caches.
#pragma once

#include <bit>

#include "policies/policy.hpp"
#include "support/error.hpp"

namespace pagelab {

class Plru : public Policy {
 public:
  static PolicyInfo info() {
    return {.name = "plru",
            .title = "tree pseudo-LRU",
            .rule =
                "Follows a binary tree of bits, each pointing away from its last use. k is a power "
                "of two.",
            .needs_power_of_two = true,
            .ignores_repeats = always};
  }

  explicit Plru(const Setup& setup)
      : levels_(static_cast<std::size_t>(std::countr_zero(setup.frames))) {
    if (!std::has_single_bit(setup.frames))
      fail("plru needs a power of two of frames, not {}", setup.frames);
  }

  void on_load(Frame frame, Memory memory) override { on_hit(frame, memory); }
  void on_hit(Frame frame, Memory) override {
    std::uint32_t node = raw(frame);
    for (Level& level : levels_) {
      level.make(Node{node / 2}) = node % 2 == 0 ? 1 : 0;
      node /= 2;
    }
  }

  Frame victim(Memory memory) override {
    std::uint32_t place = 0;
    while (!memory.holds(in_line(place))) ++place;
    return in_line(place);
  }

  bool orders_by_use() const override { return true; }

  std::string why(Frame, Memory) const override { return "where the tree's bits point"; }
  void describe(State& state, Memory memory) const override {
    std::vector<Frame> frames = memory.resident();
    if (frames.size() == std::size_t{1} << levels_.size()) {
      for (std::uint32_t place = 0; place < frames.size(); ++place) frames[place] = in_line(place);
      state.add("leaves, the side pointed to first", memory, frames);
    } else {
      state.add("by frame", memory, frames);
      for (const Level& level : levels_) {
        for (const std::uint16_t bit : level) state.set("bit", bit);
      }
    }
  }

 private:
  enum class Node : std::uint32_t {};
  using Level = Table<Node, std::uint16_t>;  // 1 points right.

  /// The leaf reached by following the tree, and going against it where `place` has a 1.
  Frame in_line(std::uint32_t place) const {
    std::uint32_t node = 0;
    for (std::size_t level = levels_.size(); level-- > 0;) {
      const std::uint32_t bit = levels_[level].has(Node{node}) ? levels_[level][Node{node}] : 0;
      node = 2 * node + (bit ^ ((place >> level) & 1));
    }
    return Frame{node};
  }

  std::vector<Level> levels_;  // From the leaves up.
};

}  // namespace pagelab
