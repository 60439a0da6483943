// Under Clock a hit only sets a bit. So it is one vector step for many sizes, and only faults are
// taken one size at a time.
#include <algorithm>
#include <vector>

#include "analysis/curves/lanes.hpp"
#include "support/vector_text.hpp"

namespace pagelab {

namespace {

class ClockLanes {
 public:
  ClockLanes(std::size_t pages, std::span<const std::uint32_t> frames)
      : states_(pages, Bytes16{} + absent) {
    for (const std::uint32_t size : frames) rings_.push_back({size});
  }

  /// Adds each size's faults to `faults`.
  void run(std::span<const Numbered> references, std::span<std::uint64_t> faults) {
    const std::uint64_t in_use = (std::uint64_t{1} << rings_.size()) - 1;
    for (const Numbered access : references) {
      std::uint64_t faulting = bits_of(states_[access.page] == absent) & in_use;
      states_[access.page] = Bytes16{} + referenced;
      for (; faulting != 0; faulting &= faulting - 1) {
        const int lane = std::countr_zero(faulting);
        load(access.page, lane);
        ++faults[lane];
      }
    }
  }

 private:
  /// Each pass of the hand takes a page one step down.
  static constexpr signed char referenced = 2;
  static constexpr signed char absent = 0;

  struct Ring {
    std::uint32_t frames = 0;
    std::uint32_t hand = 0;
    std::vector<std::uint32_t> pages = {};
  };

  void load(std::uint32_t page, int lane) {
    auto& [frames, hand, pages] = rings_[lane];
    if (pages.size() < frames) return pages.push_back(page);

    std::uint32_t at = hand;
    while (--states_[pages[at]][lane] != absent) at = at + 1 == frames ? 0 : at + 1;
    pages[at] = page;
    hand = at + 1 == frames ? 0 : at + 1;
  }

  LargeVector<Bytes16> states_;  // By page, with a lane for each size.
  std::vector<Ring> rings_;
};

}  // namespace

void clock_curve(const NumberedString& string, std::span<const std::uint32_t> frames,
                 std::span<std::uint64_t> faults) {
  ClockLanes clocks(string.pages.size(), frames);
  clocks.run(string.uncounted(), faults);
  std::ranges::fill(faults, 0);
  clocks.run(string.counted(), faults);
}

}  // namespace pagelab
