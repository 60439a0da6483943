// The plainest marking policy: LRU with one bit of history.
#pragma once

#include "policies/parts/marks.hpp"
#include "policies/policy.hpp"

namespace pagelab {

class Mark : public Policy {
 public:
  static PolicyInfo info() {
    return {.name = "mark",
            .title = "marking",
            .aliases = {"1bit-lru"},
            .rule =
                "Evicts the unmarked page in the lowest frame. A fault that finds all marked "
                "unmarks all.",
            .bound = sleator_tarjan,
            .ignores_repeats = always};
  }

  explicit Mark(const Setup& setup) : frames_(setup.frames) {}

  void on_preload(Frame, Memory) override {}
  void on_load(Frame frame, Memory) override { marks_.set(frame); }
  void on_hit(Frame frame, Memory) override { marks_.set(frame); }
  void on_remove(Frame frame) override { marks_.clear(frame); }

  Frame victim(Memory memory) override {
    if (marks_.count() == frames_ - memory.free_frames()) marks_.clear_all();
    return marks_.lowest_clear(memory);
  }

  std::string_view notes() const override { return "its mark"; }
  std::string note(Frame frame, Memory) const override { return marks_.has(frame) ? "1" : "0"; }

  std::string why(Frame, Memory) const override { return "the lowest unmarked frame"; }
  void describe(State& state, Memory memory) const override {
    state.add("by frame (mark)", memory, memory.resident(),
              [&](Frame frame) { return marks_.has(frame); });
  }

 protected:
  std::uint32_t frames_;
  Marks marks_;
};

}  // namespace pagelab
