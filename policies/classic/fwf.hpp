// Flush when full: wasteful, and yet as competitive as LRU.
#pragma once

#include "policies/policy.hpp"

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

  explicit Fwf(const Setup& setup) : frames_(setup.frames), next_to_flush_(setup.frames) {}

  Frame victim(Memory) override {
    next_to_flush_ = 0;
    return Frame{0};
  }
  void on_evict(Frame, Memory) override { ++next_to_flush_; }
  Frame surplus(Memory) override {
    return next_to_flush_ < frames_ ? Frame{next_to_flush_} : no_frame;
  }

  std::string why(Frame, Memory) const override { return "memory was full, so every page goes"; }
  void describe(State& state, Memory memory) const override {
    state.add("resident", memory, memory.resident());
  }

 private:
  std::uint32_t frames_;
  std::uint32_t next_to_flush_;
};

}  // namespace pagelab
