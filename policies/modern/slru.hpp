// Segmented LRU (Karedla, Love and Wherry, 1994).
#pragma once

#include "policies/parts/two_lists.hpp"

namespace pagelab {

class Slru : public TwoLists {
 public:
  static PolicyInfo info() {
    return {.name = "slru",
            .title = "segmented LRU",
            .rule =
                "New pages are on probation. A hit moves a page to a protected LRU list, which "
                "overflows back.",
            .options = {Option::count("protected", 80, 0, 100,
                                      "percent of the frames in the protected list")
                            .says({"The protected list has {}% of the frames, rounded down."})}};
  }

  explicit Slru(const Setup& setup) : TwoLists(setup.share("protected")) {}

  void on_load(Frame frame, Memory) override { lists_.push_back(lower, frame); }
  void on_hit(Frame frame, Memory) override { promote(frame); }

  bool orders_by_use() const override { return true; }

  std::string why(Frame, Memory) const override {
    return lists_.empty(lower) ? "least recently used" : "longest on probation";
  }
  void describe(State& state, Memory memory) const override {
    state.add("probation", memory, lists_.items(lower));
    state.add("protected", memory, lists_.items(upper));
  }
};

}  // namespace pagelab
