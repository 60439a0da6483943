#include "lab/results/disk_costs.hpp"

namespace pagelab {

double DiskPricer::cost_of(std::uint64_t faults, std::uint64_t writebacks) const {
  return static_cast<double>(faults) + write_cost_ * static_cast<double>(writebacks);
}

double DiskPricer::mean_cost(const std::vector<Traffic>& trials) const {
  std::vector<double> costs;
  for (const Traffic& trial : trials) costs.push_back(cost_of(trial.faults, trial.writebacks));
  return estimate(costs).mean;
}

DiskFigures DiskPricer::figures_of(const Comparison& result) {
  DiskFigures figures{cost_of(result.run->faults, result.run->counters.writebacks)};
  if (result.trials) figures.disk_cost_mean = mean_cost(result.traffic);
  if (result.of.opt_frames == 0) return figures;

  if (can_find_optimum()) {
    figures.optimum = against_optimum(result, figures.disk_cost_mean.value_or(figures.disk_cost));
  } else {
    figures.optimum.emplace(DiskOptimum());
    host_.notice(place_,
                 "the least disk cost is found only for the references of one process, with no "
                 "areas, warmup, flush_at_end, first_touch_dirty, ticks, read-ahead, daemon or "
                 "limit on swap");
  }
  return figures;
}

bool DiskPricer::can_find_optimum() const {
  if (input_ == nullptr || !input_->is_string()) return false;

  const KernelConfig& config = input_->config();
  return config.counting.warmup == 0 && !config.counting.flush_at_end &&
         !config.os.first_touch_dirty && !config.os.local();
}

DiskOptimum DiskPricer::against_optimum(const Comparison& result, double cost) {
  const std::uint32_t h = result.of.opt_frames;
  if (!least_.contains(h)) least_[h] = least_disk_cost(*input_, h, write_cost_, rivals_);
  const CostBounds whole = least_[h];

  // Every schedule has the same fills, so leaving them out changes no choice.
  const auto uncounted = static_cast<double>(result.judgement->uncounted_opt_faults);
  DiskOptimum figures;
  figures.opt_disk_cost_low = whole.low - uncounted;
  figures.opt_disk_cost_high = whole.high - uncounted;
  if (whole.meet()) figures.opt_disk_cost = figures.opt_disk_cost_low;
  if (figures.opt_disk_cost > 0.0) figures.disk_ratio = cost / *figures.opt_disk_cost;

  test_bound(result, whole, figures);
  return figures;
}

/// docs/theory.md derives the additive term.
void DiskPricer::test_bound(const Comparison& result, CostBounds whole,
                            DiskOptimum& figures) const {
  const auto& [policy, k, h, one_pool] = result.of;
  const std::optional<double> bound = policy->proven(&PolicyInfo::disk_bound, h, k);
  if (!bound || policy->options.real("write_cost") != write_cost_) return;

  const double ratio = *bound;
  const std::size_t preloaded = input_->config().start.preload.size();
  const double slack = cost_of(preloaded, preloaded + h);
  figures.disk_bound = ratio;
  figures.disk_limit = ratio * (whole.low + slack);

  const double cost = cost_of(result.run->whole_faults, result.run->counters.writebacks);
  if (is_within(cost, *figures.disk_limit)) figures.within_disk_bound = true;
  if (!is_within(cost, ratio * (whole.high + slack))) figures.within_disk_bound = false;
}

}  // namespace pagelab
