#include "analysis/comparison.hpp"

#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <map>
#include <numeric>

#include "analysis/phases/phase_cutter.hpp"

namespace pagelab {

namespace {

/// All that is learnt of one policy with one number of frames.
struct PolicyRuns {
  std::shared_ptr<RunResult> first = std::make_shared<RunResult>();
  std::vector<Traffic> traffic;
  std::optional<RandomMarkExpectation> expectation;
};

class Planner {
 public:
  Planner(const Input& input, const RunPlan& plan) : input_(input), plan_(plan) {}

  /// Adds the passes behind the result, unless it has been asked for already.
  const PolicyRuns& ask(const PolicyChoice& policy, std::uint32_t frames,
                        const KernelConfig& config, const StepWindow& window) {
    const bool watched = window.steps || window.timeline;
    const auto [entry, is_new] =
        runs_.try_emplace({policy.kind, policy.label(), frames, config.os.local(), watched});
    PolicyRuns& runs = entry->second;
    if (!is_new) return runs;
    runs.traffic.resize(policy.may_vary() ? plan_.trials : 1);
    for (std::size_t trial = 0; trial < runs.traffic.size(); ++trial) {
      passes.push_back(simulation_pass(
          input_, config, policy, frames, trial_seed(plan_.seed, trial),
          trial == 0 ? window : StepWindow{}, [&runs, trial](RunResult result) {
            runs.traffic[trial] = {result.faults, result.whole_faults, result.counters.writebacks};
            if (trial == 0) *runs.first = std::move(result);
          }));
    }
    if (policy.info().shortcut == Shortcut::uniform_unmarked && input_.plain() && !plan_.adaptive) {
      runs.expectation.emplace(config, frames);
      const auto add = [&runs](Batch batch) { runs.expectation->add(batch); };
      passes.push_back({[add]() -> Listener { return add; }, frames});
    }
    return runs;
  }

  std::vector<InputPass> passes;

 private:
  const Input& input_;
  const RunPlan& plan_;
  std::map<std::tuple<const PolicyKind*, std::string, std::uint32_t, bool, bool>, PolicyRuns> runs_;
};

Estimate estimate_of(std::uint64_t Traffic::* count, const std::vector<Traffic>& trials) {
  std::vector<double> samples;
  for (const Traffic& trial : trials) samples.push_back(static_cast<double>(trial.*count));
  return estimate(samples);
}

/// The faults that a bound may be tested on: never one draw of a randomized policy.
std::optional<double> faults_to_test(const Comparison& result) {
  if (result.whole_expected_faults) return result.whole_expected_faults;
  if (!result.of.policy->info().randomized) return static_cast<double>(result.run->whole_faults);
  if (result.whole_trials) return result.whole_trials->mean - result.whole_trials->ci95;
  return std::nullopt;
}

}  // namespace

const PolicyChoice& optimum() {
  static const PolicyChoice opt = find_policy("opt");
  return opt;
}

InputPass simulation_pass(const Input& input, const KernelConfig& config,
                          const PolicyChoice& policy, std::uint32_t frames, Seed seed,
                          const StepWindow& window, std::function<void(RunResult)> done) {
  const auto start = [&input, &config, &policy, frames, seed, window,
                      done = std::move(done)]() -> Listener {
    const auto futures = policy.needs_future() ? input.futures(config) : std::span<const Future>();
    return
        [done, run = std::make_shared<Simulation>(config, policy, frames, seed, futures, window)](
            Batch batch) { batch.empty() ? done(run->finish()) : run->feed(batch); };
  };
  return {start, frames, policy.needs_future(), policy.kind->foreign};
}

Estimate estimate(const std::vector<double>& samples) {
  const auto n = static_cast<double>(samples.size());
  const double mean = std::accumulate(samples.begin(), samples.end(), 0.0) / n;
  if (samples.size() == 1) return {mean, 0};
  double squares = 0;
  for (const double sample : samples) squares += (sample - mean) * (sample - mean);
  return {mean, boost::math::quantile(boost::math::students_t(n - 1), 0.975) *
                    std::sqrt(squares / (n - 1) / n)};
}

Judgement judge(const Comparison& result, const RunResult& opt, const KernelConfig& config) {
  const auto& [policy, k, h, one_pool] = result.of;
  Judgement judgement;
  judgement.opt_faults = opt.faults;
  judgement.uncounted_opt_faults = opt.whole_faults - opt.faults;
  const double faults =
      result.trials ? result.trials->mean : static_cast<double>(result.run->faults);
  if (opt.faults > 0) judgement.ratio = faults / static_cast<double>(opt.faults);

  // No theorem covers frames that are divided between processes, read-ahead, a daemon or a kill.
  const auto kills = [](const RunResult& run) {
    return run.os && run.os->totals.of(Event::oom_kill) > 0;
  };
  if (config.os.local() || !config.os.pages_on_demand() || kills(*result.run) || kills(opt))
    return judgement;
  judgement.bound = policy->proven(&PolicyInfo::bound, h, k);
  judgement.young_bound = policy->proven(&PolicyInfo::young_bound, h, k);
  if (!judgement.bound) return judgement;

  judgement.tested_opt_faults = opt.whole_faults;
  judgement.tested_faults = faults_to_test(result);
  judgement.limit = *judgement.bound * static_cast<double>(opt.whole_faults) + k;
  if (!judgement.tested_faults) return judgement;

  const bool within = is_within(*judgement.tested_faults, *judgement.limit);
  // Draws can lie above their expectation by chance, so they never refute a bound.
  const bool exact = result.whole_expected_faults || !policy->info().randomized;
  if (within || exact) judgement.within_bound = within;
  return judgement;
}

std::vector<Comparison> compare(Input& input, const RunPlan& plan) {
  Planner planner(input, plan);
  std::vector<std::pair<const PolicyRuns*, const PolicyRuns*>> asked;
  for (const auto& [policy, k, h, one_pool] : plan.matchups) {
    const PolicyRuns* online =
        &planner.ask(*policy, k, one_pool ? input.global_config() : input.config(), plan.window);
    asked.emplace_back(online,
                       h == 0 ? nullptr : &planner.ask(optimum(), h, input.global_config(), {}));
  }
  input.replay(planner.passes);

  std::vector<Comparison> results(asked.size());
  for (std::size_t i = 0; i < asked.size(); ++i) {
    const auto [online, opt] = asked[i];
    results[i].of = plan.matchups[i];
    results[i].run = online->first;
    results[i].traffic = online->traffic;
    if (online->expectation) {
      results[i].expected_faults = online->expectation->counted_faults();
      results[i].whole_expected_faults = online->expectation->whole_faults();
    }
    if (plan.trials > 1) {
      results[i].trials = estimate_of(&Traffic::faults, online->traffic);
      results[i].whole_trials = estimate_of(&Traffic::whole_faults, online->traffic);
    }
    if (opt != nullptr) results[i].judgement = judge(results[i], *opt->first, input.config());
  }
  return results;
}

}  // namespace pagelab
