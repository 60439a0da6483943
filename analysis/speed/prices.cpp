#include "analysis/speed/prices.hpp"

#include <algorithm>

#include "analysis/speed/loads.hpp"

namespace pagelab {
namespace {

constexpr double nanosecond = 1e-9;

Measured price_on(const Load& load) {
  return measured_over(time_repeats(load.job()),
                       [](const Lap& lap) { return lap.seconds / lap.references / nanosecond; });
}

Prices whole_prices(const PolicyChoice& policy, std::uint32_t frames) {
  return {.hit = {price_on(Load::of_hits(policy, frames))},
          .fault = {price_on(Load::of_faults(policy, frames))}};
}

}  // namespace

Price without_calling(const Price& whole, const Price& idle, const Price& handler) {
  const double calling = std::max(idle.own.median - handler.own.median, 0.0);
  const double least = std::max(handler.own.low, calling / 10);
  const auto rest = [&](double time) { return std::max(time - calling, least); };
  return {{rest(whole.own.median), rest(whole.own.low), rest(whole.own.high)}, calling};
}

Prices measure_prices(const PolicyChoice& policy, std::uint32_t frames) {
  const Prices whole = whole_prices(policy, frames);
  if (policy.kind->idle == nullptr) return whole;

  const Prices idle = whole_prices({policy.kind->idle, {}}, frames);
  // Round robin does next to nothing, so its time is the handler's.
  const Prices handler = whole_prices(find_policy("round-robin"), frames);
  return {without_calling(whole.hit, idle.hit, handler.hit),
          without_calling(whole.fault, idle.fault, handler.fault)};
}

}  // namespace pagelab
