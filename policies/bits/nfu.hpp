// Not frequently used: LFU from sampled R bits. It never forgets.
#pragma once

#include "policies/parts/counter_scan.hpp"

namespace pagelab {

class Nfu : public CounterScan<Nfu> {
 public:
  static PolicyInfo info() {
    return {
        .name = "nfu",
        .title = "not frequently used",
        .rule =
            "Evicts the lowest counter. A tick adds R to each counter, up to its largest value.",
        .options = options(),
        .scans = true,
        .can_be_sampled = never};
  }

  using CounterScan::CounterScan;

  static std::uint64_t next(std::uint64_t counter, bool referenced, std::uint64_t most) {
    return referenced && counter < most ? counter + 1 : counter;
  }

  static std::string written(std::uint64_t counter, int /*bits*/) {
    return std::to_string(counter);
  }
  std::string_view notes() const override { return "its R bit and its counter"; }
};

}  // namespace pagelab
