#include "policies/parts/counters.hpp"

#include <algorithm>

#include "support/wide_vectors.hpp"

namespace pagelab {

PAGELAB_WIDE_VECTORS std::uint64_t FrameCounters::compare_all() const {
  // Several minima at a time, so that no comparison waits for the one before.
  std::array<std::uint64_t, 16> least;
  least.fill(UINT64_MAX);
  auto count = counts_.begin();
  while (counts_.end() - count >= std::ssize(least)) {
    for (std::uint64_t& each : least) each = std::min(each, *count++);
  }
  for (; count != counts_.end(); ++count) least[0] = std::min(least[0], *count);
  return std::ranges::min(least);
}

Frame FrameCounters::search(std::uint64_t count, Frame from) const {
  if (!counts_.has(from)) return no_frame;
  const auto found = std::find(counts_.begin() + raw(from), counts_.end(), count);
  return found == counts_.end() ? no_frame : static_cast<Frame>(found - counts_.begin());
}

}  // namespace pagelab
