// The working-set policy (Denning, 1968).
#pragma once

#include "policies/parts/timed_lru.hpp"

namespace pagelab {

class WorkingSet : public TimedLru {
 public:
  static PolicyInfo info() {
    return {
        .name = "working-set",
        .title = "working set",
        .aliases = {"ws"},
        .rule = "Keeps only the pages used in the last tau events. If they do not fit, it is LRU.",
        .options = {Option::count("tau", 100, 1, Option::huge, "the window, in events")
                        .says({"Here tau is {} references."})},
        .varies_allocation = true,
        .can_be_sampled = never};
  }

  explicit WorkingSet(const Setup& setup) : TimedLru(setup), tau_(setup.options.count("tau")) {}

  Frame surplus(Memory memory) override {
    return !by_use_.empty() && age(by_use_.front(), memory) >= tau_ ? by_use_.front() : no_frame;
  }

  std::string_view notes() const override { return "its age"; }
  std::string note(Frame frame, Memory memory) const override {
    return std::to_string(age(frame, memory));
  }

  std::string why(Frame frame, Memory memory) const override {
    return age(frame, memory) >= tau_ ? fmt::format("not used in the last {} events", tau_)
                                      : Lru::why(frame, memory);
  }
  void describe(State& state, Memory memory) const override {
    state.add("working set (age)", memory, by_use_.items(),
              [&](Frame frame) { return age(frame, memory); });
  }

 private:
  Time tau_;
};

}  // namespace pagelab
