#include "grading/program/leeway.hpp"

#include <cmath>

namespace pagelab {
namespace {

using Samples = std::map<std::string, std::vector<double>>;

void add_sample(const RunSpec& run, Samples& samples) {
  const Json values = result_values(run);
  for (const auto& [name, value] : values.items()) {
    if (value.is_number()) samples[name].push_back(value.get<double>());
  }
}

/// Clean pages first give the fewest write-backs, and dirty pages first the most.
void allow_for_ties(RunSpec run, Figures& figures) {
  Samples samples;
  add_sample(run, samples);
  for (const char* policy : {"opt:tie=clean", "opt:tie=dirty"}) {
    run.policy = parse_policy(policy);
    add_sample(run, samples);
  }

  for (const auto& [name, values] : samples) {
    const auto [low, high] = std::ranges::minmax(values);
    if (low < high) figures.leeway[name] = {low, high};
  }
}

Samples trials_of(RunSpec run) {
  constexpr std::size_t references_in_all = 20'000'000;
  const auto trials = std::clamp<std::size_t>(references_in_all / run.events->size(), 40, 200);

  Samples samples;
  const Seed seed = run.seed;
  for (std::size_t trial = 0; trial < trials; ++trial) {
    run.seed = derive(seed, "trial", trial);
    add_sample(run, samples);
  }
  return samples;
}

struct Spread {
  double mean = 0;
  double deviation = 0;
};

Spread spread_of(const std::vector<double>& values) {
  const double mean = estimate(values).mean;
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return {mean, std::sqrt(squares / static_cast<double>(values.size() - 1))};
}

/// Seven deviations would do for a bell curve. But a small count has a long tail, as when a loop
/// takes many tries to push out the last of k stale pages.
Bounds likely_counts(const Spread& spread, const RunSpec& run) {
  constexpr double deviations = 7;
  constexpr double tail_lengths = 16;
  const double tail =
      tail_lengths *
      (run.odds == Odds::bell ? 1 : std::min<double>(run.frames, 1 + 2 * spread.deviation));
  const double margin = deviations * spread.deviation + tail;
  return {std::max(0.0, std::floor(spread.mean - margin)), std::ceil(spread.mean + margin)};
}

/// No run has fewer faults than OPT, unless frames are divided or some faults go uncounted.
double fewest_faults(RunSpec run) {
  if (run.config.counting.warmup > 0 || run.config.os.local()) return 0;
  run.policy = optimum();
  return result_values(run)["faults"];
}

void allow_for_chance(const RunSpec& run, Figures& figures) {
  if (figures.values["evictions"] == 0) return;

  const bool has_writes = std::ranges::any_of(*run.events, &Reference::writes);
  for (const auto& [name, values] : trials_of(run)) {
    const bool may_vary = name == "faults" || (name == "writebacks" && has_writes);
    if (may_vary || std::ranges::min(values) < std::ranges::max(values))
      figures.leeway[name] = likely_counts(spread_of(values), run);
  }

  const double most = figures.values["faults"].get<double>() + figures.values["hits"].get<double>();
  Bounds faults = run.odds == Odds::any ? Bounds{0, most} : figures.leeway["faults"];
  faults = {std::max(faults.low, fewest_faults(run)), std::min(faults.high, most)};
  figures = figures.within(
      faults, run.odds == Odds::any ? Bounds{0, most} : figures.bounds_of("writebacks"));
}

}  // namespace

Bounds Figures::bounds_of(const std::string& name) const {
  if (leeway.contains(name)) return leeway.at(name);
  return {values.at(name), values.at(name)};
}

Figures Figures::within(Bounds faults, Bounds writebacks) const {
  const auto value = [&](const char* name) { return values.at(name).get<double>(); };
  const Bounds more{faults.low - value("faults"), faults.high - value("faults")};
  const double references = value("references");

  Figures some = *this;
  some.leeway["faults"] = faults;
  some.leeway["hits"] = {value("hits") - more.high, value("hits") - more.low};
  some.leeway["evictions"] = {value("evictions") + more.low, value("evictions") + more.high};
  some.leeway["fault_rate"] = {faults.low / references, faults.high / references};
  some.leeway["hit_rate"] = {1 - faults.high / references, 1 - faults.low / references};
  some.leeway["writebacks"] = {writebacks.low,
                               std::min(writebacks.high, some.leeway["evictions"].high + flushed)};
  return some;
}

const Figures& figures_for(const Task& task) {
  return task.kept<Figures>([&] { return figures_of(task.run()); });
}

Figures figures_of(const RunSpec& run) {
  Figures figures{result_values(run), {}};
  if (run.config.counting.flush_at_end) figures.flushed = run.frames;
  if (run.policy.has_open_ties()) allow_for_ties(run, figures);
  if (run.by_chance()) allow_for_chance(run, figures);
  return figures;
}

}  // namespace pagelab
