// Under FIFO a page leaves at the k-th fault after its own. So a size needs only a count of faults,
// and for each page the count at which it leaves. Many sizes then take one vector step together.
#include "analysis/curves/lanes.hpp"

#include <algorithm>
#include <array>

#include "support/wide_vectors.hpp"

namespace pagelab {

namespace {

using Lanes = std::array<std::uint32_t, lane_count>;

PAGELAB_WIDE_VECTORS Lanes run_lanes(std::span<const Numbered> references, const Lanes frames,
                                     Lanes faults, Lanes* leaves_at) {
  for (const Numbered access : references) {
    Lanes& leaves = leaves_at[access.page];
#pragma GCC unroll 1  // If GCC unrolls it first, it does not vectorize it.
    for (std::size_t i = 0; i < lane_count; ++i) {
      const bool absent = faults[i] >= leaves[i];
      faults[i] += absent ? 1 : 0;
      leaves[i] = absent ? faults[i] + frames[i] : leaves[i];
    }
  }
  return faults;
}

}  // namespace

void fifo_curve(const NumberedString& string, std::span<const std::uint32_t> frames,
                std::span<std::uint64_t> faults) {
  Lanes sizes{};
  std::ranges::copy(frames, sizes.begin());
  LargeVector<Lanes> leaves_at(string.pages.size());
  const Lanes warm = run_lanes(string.uncounted(), sizes, {}, leaves_at.data());
  const Lanes all = run_lanes(string.counted(), sizes, warm, leaves_at.data());
  for (std::size_t i = 0; i < frames.size(); ++i) faults[i] = all[i] - warm[i];
}

}  // namespace pagelab
