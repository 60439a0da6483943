// Segmented FIFO, as in VAX/VMS (Turner and Levy, 1981).
#pragma once

#include "policies/parts/two_lists.hpp"

namespace pagelab {

class SegmentedFifo : public TwoLists {
 public:
  static PolicyInfo info() {
    return {
        .name = "segmented-fifo",
        .title = "segmented FIFO",
        .rule = "A FIFO list overflows into an LRU list, where a hit moves the page back.",
        .options = {Option::count("secondary", 25, 0, 100,
                                  "percent of the frames in the LRU list; 0 is FIFO, 100 is LRU")
                        .says({"The LRU list has {}% of the frames, rounded down."})}};
  }

  explicit SegmentedFifo(const Setup& setup) : TwoLists(setup.frames - setup.share("secondary")) {}

  void on_load(Frame frame, Memory) override {
    lists_.push_back(lower, frame);
    promote(frame);
  }
  void on_hit(Frame frame, Memory) override {
    if (lists_.holding(frame) == lower) promote(frame);
  }

  std::string why(Frame, Memory) const override {
    return lists_.empty(lower) ? "loaded first" : "longest in the secondary list";
  }
  void describe(State& state, Memory memory) const override {
    state.add("primary", memory, lists_.items(upper));
    state.add("secondary", memory, lists_.items(lower));
  }
};

}  // namespace pagelab
