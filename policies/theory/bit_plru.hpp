// Bit pseudo-LRU, also called MRU bits. Unlike mark, it starts a new round on a hit too.
#pragma once

#include "policies/classic/mark.hpp"

namespace pagelab {

class BitPlru : public Mark {
 public:
  static PolicyInfo info() {
    return {.name = "bit-plru",
            .title = "bit pseudo-LRU",
            .rule =
                "Evicts the lowest frame with a clear bit. Setting the last clear bit clears the "
                "others."};
  }

  using Mark::Mark;

  void on_load(Frame frame, Memory memory) override { on_hit(frame, memory); }
  void on_hit(Frame frame, Memory) override {
    marks_.set(frame);
    if (marks_.count() < frames_) return;
    marks_.clear_all();
    marks_.set(frame);
  }
};

}  // namespace pagelab
