#include <cmath>

#include "analysis/speed/prices.hpp"
#include "lab/analyses/analyses.hpp"
#include "lab/results/results.hpp"
#include "lab/sweep.hpp"

namespace pagelab {
namespace {

/// More digits would be noise.
double to_hundredths(double value) { return std::round(value * 100) / 100; }

PriceRecord price_record(const RunName& name, const Prices& prices) {
  const auto& [hit, fault] = prices;
  PriceRecord record{name};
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

Answer find_prices(const Sweep& sweep, Host& host) {
  constexpr std::size_t most_prices = 1000;
  constexpr std::uint32_t most_frames = 1 << 24;
  std::vector<std::pair<RunName, const PolicyChoice*>> wanted;
  for (const Experiment& experiment : sweep) {
    const FrameList& frames = experiment.frames;
    if (frames.has_shares()) fail_for_want_of_workload(frames.place());
    for (const Matchup& of :
         matchups_of(experiment, experiment.policies, {experiment.machine.mmu.page_size}, false)) {
      wanted.emplace_back(run_name({.swept = experiment.swept}, {of.policy, of.frames}), of.policy);
      if (wanted.size() > most_prices || of.frames > most_frames)
        fail_at(frames.place(),
                "without a workload, bench is limited to {} results and to {} frames", most_prices,
                most_frames);
    }
  }

  PriceList list;
  std::size_t unsteady = 0;
  for (const auto& [name, policy] : wanted) {
    host.progress(static_cast<double>(list.results.size()) / static_cast<double>(wanted.size()));
    const Prices prices = measure_prices(*policy, name.frames);
    list.results.push_back(price_record(name, prices));
    unsteady += is_unsteady(prices.hit) || is_unsteady(prices.fault) ? 1 : 0;
  }

  if (unsteady * 4 > wanted.size())
    host.notice({}, "the repeats differ widely, so the machine may be busy; trust only large gaps");
  return {std::move(list)};
}

FrameList growing_frames(Host& host) {
  std::vector<ScriptLine> words;
  for (const char* frames : {"16", "64", "256", "1024", "4096", "16384"})
    words.push_back({frames, {}});
  return {words, false, host};
}

Answer find_speeds(const Sweep& stated, Host& host) {
  Sweep sweep = stated;
  for (Experiment& experiment : sweep) {
    experiment.request.with_speed = true;
    const bool sized_by_preload = experiment.stated_frames() > 0 && !experiment.workloads.empty();
    if (experiment.frames.empty() && !sized_by_preload) experiment.frames = growing_frames(host);
    if (experiment.workloads.empty()) experiment.opt_frames = {};
  }

  if (!sweep.front().workloads.empty()) return run_analysis().find(sweep, host);
  if (sweep.front().machine.os.is_modelled)
    host.notice({},
                "without a workload, bench times the bare fault handler, with no TLB or tables");
  return find_prices(sweep, host);
}

}  // namespace

const Analysis& bench_analysis() {
  static const Analysis analysis{.name = "bench",
                                 .keys = run_analysis().keys,
                                 .find = find_speeds,
                                 .usual_policies = run_analysis().usual_policies};
  return analysis;
}

}  // namespace pagelab
