#include "analysis/curves/curves.hpp"

#include <algorithm>
#include <cmath>

namespace pagelab {

bool CurvePlan::needs_powers_of_two() const {
  return std::ranges::any_of(
      policies, [](const PolicyChoice& policy) { return policy.info().needs_power_of_two; });
}

std::vector<std::uint32_t> default_sizes(std::size_t least, std::size_t most, bool powers_of_two) {
  most = std::max(most, least);
  const double factor = powers_of_two ? 2
                        : most <= 64  ? 1
                                      : std::pow(static_cast<double>(most), 1.0 / 72);
  std::vector<std::uint32_t> sizes{
      static_cast<std::uint32_t>(powers_of_two ? std::bit_ceil(least) : least)};
  while (sizes.back() < most) {
    const auto next =
        std::max<std::size_t>(sizes.back() + 1, static_cast<std::size_t>(sizes.back() * factor));
    sizes.push_back(static_cast<std::uint32_t>(powers_of_two ? next : std::min(next, most)));
  }
  return sizes;
}

std::vector<std::uint32_t> Curves::anomalies(std::size_t policy) const {
  std::vector<std::uint32_t> found;
  if (is_estimate(policy)) return found;  // An estimate can rise by chance.
  for (std::size_t i = 1; i < frames.size(); ++i) {
    if (faults[policy][i] > faults[policy][i - 1]) found.push_back(frames[i]);
  }
  return found;
}

std::optional<std::uint32_t> Curves::fewest_frames(std::size_t policy,
                                                   std::uint64_t most_faults) const {
  for (std::size_t i = 0; i < frames.size(); ++i) {
    if (faults[policy][i] <= most_faults) return frames[i];
  }
  return std::nullopt;
}

}  // namespace pagelab
