// Flush when full: wasteful, and yet as competitive as LRU.
#pragma once

#include "policies/policy.hpp"
#include "support/containers/list.hpp"

namespace pagelab {

class Fwf : public Policy {
 public:
  static constexpr Sees sees = Sees::bits;
  static PolicyInfo info() {
    return {.name = "fwf",
            .title = "flush when full",
            .rule = "A fault with memory full evicts every page.",
            .bound = sleator_tarjan,
            .ignores_repeats = always};
  }

  explicit Fwf(const Setup& setup) : frames_(setup.frames) {}

  Frame victim(Memory memory) override {
    if (leaving_.empty()) {
      for (std::uint32_t frame = 0; frame < frames_; ++frame) {
        if (memory.holds(Frame{frame})) leaving_.push_back(Frame{frame});
      }
    }
    return leaving_.front();
  }

  Frame surplus(Memory) override { return leaving_.empty() ? no_frame : leaving_.front(); }

  void on_remove(Frame frame) override {
    if (leaving_.contains(frame)) leaving_.erase(frame);
  }

  std::string why(Frame, Memory) const override { return "memory was full, so every page goes"; }
  void describe(State& state, Memory memory) const override {
    state.add("resident", memory, memory.resident());
  }

 private:
  std::uint32_t frames_;
  List<Frame> leaving_;
};

}  // namespace pagelab
