// Last in, first out: the first k - 1 pages stay for good.
#pragma once

#include "policies/classic/fifo.hpp"

namespace pagelab {

class Lifo : public Fifo {
 public:
  static PolicyInfo info() {
    return {.name = "lifo",
            .title = "last in, first out",
            .rule = "Evicts the page that was loaded last.",
            .ignores_repeats = always,
            .can_be_sampled = never};
  }

  using Fifo::Fifo;

  Frame victim(Memory) override { return by_age_.back(); }
  std::string why(Frame, Memory) const override { return "loaded last"; }
};

}  // namespace pagelab
