// Aging: LRU from sampled R bits. Each counter holds the last few samples, newest on top.
#pragma once

#include "policies/parts/counter_scan.hpp"

namespace pagelab {

class Aging : public CounterScan<Aging> {
 public:
  static PolicyInfo info() {
    std::vector<Option> all = options();
    all.push_back(
        Option::choice("top_bit", {"tick", "use"},
                       "what sets a counter's top bit; with use, a tick only shifts")
            .says({"", "But each access sets the top bit at once, and a tick only shifts."}));
    return {.name = "aging",
            .title = "aging",
            .aliases = {"arb", "additional-reference-bits"},
            .rule =
                "Evicts the lowest counter. A tick shifts each counter right and puts R in its top "
                "bit.",
            .options = all,
            .scans = true,
            .can_be_sampled = never};
  }

  explicit Aging(const Setup& setup) : CounterScan(setup, setup.options.text("top_bit") == "use") {}

  static std::uint64_t next(std::uint64_t counter, bool referenced, std::uint64_t most) {
    return (counter >> 1) | (referenced ? most - (most >> 1) : 0);
  }

  static std::string written(std::uint64_t counter, int bits) {
    return fmt::format("{:0{}b}", counter, bits);
  }
  std::string_view notes() const override { return "its R bit, and its counter in binary"; }
};

}  // namespace pagelab
