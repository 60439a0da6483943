// Page-fault frequency (Chu and Opderbeck, 1972): grow while faults are close, else shrink.
#pragma once

#include <algorithm>

#include "policies/parts/timed_lru.hpp"

namespace pagelab {

class Pff : public TimedLru {
 public:
  static PolicyInfo info() {
    return {.name = "pff",
            .title = "page-fault frequency",
            .rule =
                "A fault more than tau events after the last frees every page not used since then. "
                "With memory full, it is LRU.",
            .options = {Option::count("tau", 100, 0, Option::huge,
                                      "the longest gap between faults that counts as frequent")
                            .says({"Here tau is {} references."})},
            .varies_allocation = true,
            .can_be_sampled = never};
  }

  explicit Pff(const Setup& setup) : TimedLru(setup), tau_(setup.options.count("tau")) {}

  void on_load(Frame frame, Memory memory) override {
    TimedLru::on_load(frame, memory);
    if (memory.now() - last_fault_ > tau_) keep_from_ = last_fault_;
    last_fault_ = memory.now();
  }

  Frame surplus(Memory memory) override {
    return !by_use_.empty() && is_stale(by_use_.front(), memory) ? by_use_.front() : no_frame;
  }

  std::string why(Frame frame, Memory memory) const override {
    return is_stale(frame, memory) ? "faults are rare, and it was not used since the last"
                                   : Lru::why(frame, memory);
  }
  void describe(State& state, Memory memory) const override {
    state.add("least recent first (used since the last fault)", memory, by_use_.items(),
              [&](Frame frame) { return used_since(last_fault_, frame, memory); });
    state.set("events since the last fault, up to tau", std::min(memory.now() - last_fault_, tau_));
  }

 private:
  bool used_since(Time then, Frame frame, Memory memory) const {
    return age(frame, memory) <= memory.now() - then;
  }
  bool is_stale(Frame frame, Memory memory) const {
    return keep_from_ && !used_since(*keep_from_, frame, memory);
  }

  Time tau_;
  Time last_fault_ = 0;
  std::optional<Time> keep_from_;
};

}  // namespace pagelab
