// The multi-generational LRU of Linux 6.1 (mm/vmscan.c), for mapped pages.
// Left out: separate anonymous and file generations, tiers and their feedback loop, Bloom filters,
// the look at neighbouring entries, cgroups and min_ttl.
#pragma once

#include "policies/policy.hpp"
#include "support/containers/lists.hpp"

namespace pagelab {

class Mglru : public Policy {
 public:
  static constexpr Sees sees = Sees::bits;
  static PolicyInfo info() {
    return {.name = "mglru",
            .title = "multi-generational LRU",
            .rule =
                "Two to four generations as in Linux 6.1. Referenced pages join the youngest, and "
                "victims come from the oldest."};
  }

  explicit Mglru(const Setup& setup) : frames_(setup.frames) {}

  void on_load(Frame frame, Memory) override { lists_.push_back(generation(youngest_), frame); }
  void on_remove(Frame frame) override { lists_.erase(frame); }

  Frame victim(Memory memory) override {
    for (;;) {
      while (count() > 2 && size(oldest_) == 0) ++oldest_;
      if (should_age()) age(memory);
      while (size(oldest_) > 0) {
        const Frame frame = lists_.front(generation(oldest_));
        if (!memory.clear_referenced(frame)) return frame;
        lists_.move_to_back(generation(youngest_), frame);
      }
    }
  }

  std::string_view notes() const override { return "its R bit"; }

  std::string why(Frame, Memory) const override {
    return "first in the oldest generation, with R = 0";
  }
  void describe(State& state, Memory memory) const override {
    for (std::uint64_t number = oldest_; number <= youngest_; ++number) {
      state.add_bits(number == oldest_ ? "oldest generation (R)" : "next", memory,
                     lists_.items(generation(number)));
    }
  }

 private:
  enum Generation : std::uint16_t {};

  static Generation generation(std::uint64_t number) { return static_cast<Generation>(number % 4); }
  std::size_t size(std::uint64_t number) const { return lists_.size(generation(number)); }
  std::uint64_t count() const { return youngest_ - oldest_ + 1; }

  /// The two youngest are never evicted from. With three, it ages if they are out of balance.
  bool should_age() const {
    if (count() != 3) return count() < 3;
    return size(youngest_) * 2 > frames_ || size(oldest_) * 4 < frames_;
  }

  /// Moves every referenced page to the youngest generation, then opens a younger one.
  void age(Memory memory) {
    for (std::uint64_t number = oldest_; number <= youngest_; ++number) {
      for (const Frame frame : lists_.items(generation(number))) {
        if (memory.clear_referenced(frame) && number != youngest_)
          lists_.move_to_back(generation(youngest_), frame);
      }
    }
    ++youngest_;
  }

  std::uint32_t frames_;
  Lists<Frame, Generation, 4> lists_;
  std::uint64_t oldest_ = 0;
  std::uint64_t youngest_ = 1;
};

}  // namespace pagelab
