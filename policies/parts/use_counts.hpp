#pragma once

#include <compare>

#include "policies/policy.hpp"

namespace pagelab {

/// What LFU and MFU share: references to each page since it was loaded, and the tie-break.
class UseCounts : public Policy {
 public:
  explicit UseCounts(const Setup& setup) : ties_by_use_(setup.options.text("tie") == "lru") {}

  bool orders_by_use() const override { return ties_by_use_; }
  std::string_view notes() const override { return "its count"; }
  std::string note(Frame frame, Memory) const override {
    return std::to_string(uses_[frame].count);
  }

  void describe(State& state, Memory memory) const override {
    state.add("references", memory, memory.resident(),
              [&](Frame frame) { return uses_[frame].count; });
    state.not_finite = "its counts grow without limit";
  }

 protected:
  struct Uses {
    std::int64_t count = 0;
    std::uint64_t order = 0;  // The lower loses a tie.
    auto operator<=>(const Uses&) const = default;
  };

  static Option tie_option() {
    return Option::choice("tie", {"fifo", "lru"},
                          "among equal counts: resident longest, or least recently used")
        .says({"Of pages with equal counts, the one loaded first leaves.",
               "Of pages with equal counts, the least recently used leaves."});
  }

  const Uses& uses(Frame frame) const { return uses_[frame]; }
  void count_load(Frame frame) { uses_.make(frame) = {1, ++clock_}; }
  void count_hit(Frame frame) {
    ++uses_[frame].count;
    if (ties_by_use_) uses_[frame].order = ++clock_;
  }

 private:
  bool ties_by_use_;
  std::uint64_t clock_ = 0;
  PerFrame<Uses> uses_;
};

}  // namespace pagelab
