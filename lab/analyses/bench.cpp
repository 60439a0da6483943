#include <cmath>

#include "analysis/speed/prices.hpp"
#include "lab/analyses/analyses.hpp"
#include "lab/results/results.hpp"

namespace pagelab {
namespace {

/// More digits would be noise.
double to_hundredths(double value) { return std::round(value * 100) / 100; }

PriceRecord price_record(const Matchup& of, const Prices& prices) {
  const auto& [hit, fault] = prices;
  PriceRecord record{run_name({}, of)};
  record.ns_per_hit = to_hundredths(hit.own.median);
  record.ns_per_hit_low = to_hundredths(hit.own.low);
  record.ns_per_hit_high = to_hundredths(hit.own.high);
  record.ns_per_fault = to_hundredths(fault.own.median);
  record.ns_per_fault_low = to_hundredths(fault.own.low);
  record.ns_per_fault_high = to_hundredths(fault.own.high);

  if (hit.calling) record.calling_ns_per_hit = to_hundredths(*hit.calling);
  if (fault.calling) record.calling_ns_per_fault = to_hundredths(*fault.calling);
  return record;
}

bool is_unsteady(const Price& price) {
  return price.own.high - price.own.low > (price.own.median + price.calling.value_or(0)) / 2;
}

Answer find_prices(const Experiment& experiment, Host& host) {
  constexpr std::size_t most_prices = 1000;
  constexpr std::uint32_t most_frames = 1 << 24;
  const FrameList& frames = experiment.frames;
  if (frames.has_shares()) fail_for_want_of_workload(frames.place());

  const std::vector<PolicyChoice> policies = experiment.policies_or({"fifo", "lru", "opt"});
  const std::vector<std::uint32_t> sizes = frames.at({experiment.machines.front().mmu.page_size});
  const std::size_t count = policies.size() * sizes.size();
  if (count > most_prices || sizes.back() > most_frames)
    fail_at(frames.place(), "without a workload, bench is limited to {} results and to {} frames",
            most_prices, most_frames);

  PriceList list;
  std::size_t unsteady = 0;
  for (const PolicyChoice& policy : policies) {
    for (const std::uint32_t k : sizes) {
      host.progress(static_cast<double>(list.results.size()) / static_cast<double>(count));
      const Prices prices = measure_prices(policy, k);
      list.results.push_back(price_record({&policy, k}, prices));
      unsteady += is_unsteady(prices.hit) || is_unsteady(prices.fault) ? 1 : 0;
    }
  }

  if (unsteady * 4 > count)
    host.notice({}, "the repeats differ widely, so the machine may be busy; trust only large gaps");
  return {std::move(list)};
}

FrameList growing_frames(Host& host) {
  std::vector<ScriptLine> words;
  for (const char* frames : {"16", "64", "256", "1024", "4096", "16384"})
    words.push_back({frames, {}});
  return {words, false, host};
}

Answer find_speeds(const Experiment& stated, Host& host) {
  Experiment experiment = stated;
  experiment.request.with_speed = true;

  const bool sized_by_preload = experiment.stated_frames() > 0 && !experiment.workloads.empty();
  if (experiment.frames.empty() && !sized_by_preload) experiment.frames = growing_frames(host);

  if (!experiment.workloads.empty()) return run_analysis().find(experiment, host);
  if (experiment.machines.front().os.is_modelled)
    host.notice({},
                "without a workload, bench times the bare fault handler, with no TLB or tables");
  return find_prices(experiment, host);
}

}  // namespace

const Analysis& bench_analysis() {
  static const Analysis analysis{.name = "bench", .keys = run_analysis().keys, .find = find_speeds};
  return analysis;
}

}  // namespace pagelab
