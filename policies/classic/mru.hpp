// Most recently used: right for a loop that is larger than memory.
#pragma once

#include "policies/classic/lru.hpp"

namespace pagelab {

class Mru : public Lru {
 public:
  static PolicyInfo info() {
    return {.name = "mru",
            .title = "most recently used",
            .rule = "Evicts the most recently used page.",
            .ignores_repeats = always,
            .can_be_sampled = never};
  }

  using Lru::Lru;

  Frame victim(Memory) override { return by_use_.back(); }
  std::string why(Frame, Memory) const override { return "most recently used"; }
};

}  // namespace pagelab
