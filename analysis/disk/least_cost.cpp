#include "analysis/disk/least_cost.hpp"

#include <cmath>
#include <numeric>

#include "analysis/comparison.hpp"
#include "analysis/disk/schedules.hpp"

namespace pagelab {
namespace {

/// What OPT holds at the start, with a write for each dirty page.
std::vector<Reference> preload_of(const KernelConfig& config, std::uint32_t frames) {
  const std::size_t count = config.start.preload.size();
  std::vector<Reference> pages;
  for (std::size_t i = count - std::min<std::size_t>(count, frames); i < count; ++i)
    pages.push_back(access_to(config.start.preload[i],
                              !config.start.table.empty() && config.start.table[i].modified));
  return pages;
}

std::vector<Visit> visits_of(Batch preload, const Recording& recording) {
  std::vector<Visit> visits;
  boost::unordered_flat_map<Page, std::uint32_t> latest;
  const auto add = [&](Batch accesses) {
    for (const Reference& access : accesses) {
      const auto now = static_cast<std::uint32_t>(visits.size());
      const auto [entry, is_new] = latest.try_emplace(access.page, now);
      if (is_new || entry->second + 1 != now) {
        visits.emplace_back();
        visits[std::exchange(entry->second, now)].next = now;
      }
      visits.back().writes |= access.writes();
    }
  };

  add(preload);
  for (const auto source = recording.open(); const Batch& batch : *source) add(batch);
  for (const auto& [page, visit] : latest)
    visits[visit].next = static_cast<std::uint32_t>(visits.size());
  return visits;
}

/// Every cost is a whole number of grains. Counting those keeps rounding out of the bounds.
class Grains {
 public:
  explicit Grains(double write_cost)
      : thousandths_(static_cast<double>(std::gcd(1000, std::llround(write_cost * 1000)))) {}

  double size() const { return thousandths_ / 1000; }
  double nearest(double cost) const { return std::round(cost / size()) * thousandths_ / 1000; }
  double at_least(double bound) const {
    const double rounding_error = 1e-9 * (1 + std::abs(bound));
    return nearest(std::ceil((bound - rounding_error) / size()) * size());
  }

 private:
  double thousandths_;
};

/// Narrows `known`, at first in large steps and at last in small ones.
CostBounds narrowed(CostBounds known, const DiskProblem& problem, const Workers& workers) {
  constexpr double work = 1.2e8;  // Visits times rounds.
  constexpr double first_step = 0.3;
  constexpr double last_step = 0.005;
  constexpr int rounds_for_each_schedule = 20;
  const auto rounds = static_cast<int>(std::clamp(work / problem.end(), 12.0, 600.0));
  const Grains grains(problem.write_cost);

  Rents rents(problem);
  for (int round = 1; round <= rounds && !known.meet(); ++round) {
    const double left = 1 - static_cast<double>(round) / rounds;
    rents.adjust(last_step + first_step * left * left * left);

    known.low = std::max(known.low, grains.at_least(rents.least_from(0)));
    if ((rounds - round) % rounds_for_each_schedule == 0)
      known.high = std::min(known.high, grains.nearest(greedy_cost(problem, rents)));
    workers.progress(1 - left);
  }
  if (known.meet()) return known;

  if (const auto better = searched_cost(problem, rents, known.high - grains.size() / 2))
    known.low = known.high = std::min(known.high, grains.nearest(*better));
  return known;
}

/// Each of their runs that fits in `frames` is a real schedule too.
double cheapest_of(const RunPlan& rivals, Input& input, std::uint32_t frames, double write_cost) {
  RunPlan fitting{{}, rivals.seed, rivals.trials};
  for (const Matchup& each : rivals.matchups) {
    if (each.frames <= frames) fitting.matchups.push_back({each.policy, each.frames});
  }

  double least = HUGE_VAL;
  for (const Comparison& result : compare(input, fitting)) {
    for (const Traffic& trial : result.traffic)
      least = std::min(least, static_cast<double>(trial.whole_faults) +
                                  write_cost * static_cast<double>(trial.writebacks));
  }
  return least;
}

}  // namespace

CostBounds least_disk_cost(Input& input, std::uint32_t frames, double write_cost,
                           const RunPlan& rivals) {
  const Recording& recording = input.record();
  const std::vector<Reference> preload = preload_of(input.config(), frames);
  const Grains grains(write_cost);

  // Belady's rule has the fewest faults, and is a real schedule. Here the preload faults too.
  const Counters belady = compare(input, {{{&optimum(), frames}}}).front().run->counters;
  const auto fewest_faults = static_cast<double>(preload.size() + belady.faults);
  CostBounds bounds{fewest_faults, grains.nearest(fewest_faults + write_cost * belady.writebacks)};

  if (!bounds.meet())
    bounds = narrowed(bounds, {visits_of(preload, recording), frames, write_cost}, input.workers());

  const auto preloaded = static_cast<double>(preload.size());
  bounds = {grains.nearest(bounds.low - preloaded), grains.nearest(bounds.high - preloaded)};
  if (!bounds.meet())
    bounds.high =
        std::min(bounds.high, grains.nearest(cheapest_of(rivals, input, frames, write_cost)));
  return bounds;
}

}  // namespace pagelab
