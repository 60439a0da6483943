// Chooses the quickest exact way to each curve.
#include <atomic>

#include "analysis/census.hpp"
#include "analysis/curves/curves.hpp"
#include "analysis/curves/lanes.hpp"
#include "analysis/curves/lru_stack.hpp"
#include "analysis/curves/opt_curve.hpp"
#include "kernel_sim/os/allocation.hpp"
#include "support/parallel.hpp"
#include "support/system.hpp"

namespace pagelab {

namespace {

/// With more listed sizes than this, it pays to hold the trace in memory.
constexpr std::size_t most_streamed_sizes = 64;
/// With more pages than this, an array of them is no nearer to the processor than the page table.
constexpr std::size_t most_numbered_pages = 1 << 17;
constexpr std::size_t most_separate_runs = 100'000;

std::size_t count_pages(Input& input) {
  if (input.is_string()) return input.record().pages().size();
  Census census;
  for (const auto source = input.record().open(); const Batch& batch : *source) census.add(batch);
  return census.distinct_pages();
}

InputPass lru_pass(Curves::Locality& locality) {
  return {[&]() -> Listener {
    return [&locality, stack = std::make_shared<LruStack>()](Batch batch) {
      // A longer window takes over once it has a few points, so the shorter can stop.
      auto& sets = locality.working_sets;
      if (sets.size() > 1 && sets[1].points().size() >= 8) sets.erase(sets.begin());
      const std::span<const std::uint32_t> depths = stack->add(batch);
      for (const std::uint32_t depth : depths) locality.depths.add(depth);
      for (WorkingSetSizes& sizes : sets) sizes.add(depths);
      locality.distinct_pages = stack->pages();
    };
  }};
}

void keep_one_window(std::vector<WorkingSetSizes>& sets) {
  while (sets.size() > 1 && sets.back().points().size() < 8) sets.pop_back();
  sets.erase(sets.begin(), sets.end() - 1);
}

std::uint64_t run_numbered(const NumberedString& string, const PolicyChoice& policy,
                           std::uint32_t frames, Seed seed) {
  const std::unique_ptr<Pager> pager = policy.make(frames, seed, nullptr);
  FramesByNumber where(string.pages);
  pager->run_numbered(string.uncounted(), where);
  pager->reset_counters();
  pager->run_numbered(string.counted(), where);
  return pager->counters().faults;
}

class CurveFinder {
 public:
  CurveFinder(Input& input, const CurvePlan& plan) : input_(input), plan_(plan) {}

  Curves find() {
    const KernelConfig& config = input_.config();
    curves_.frames = plan_.frames;
    if (plan_.frames.empty())
      curves_.frames = default_sizes(least_frames(config), pages() + config.start.preload.size(),
                                     plan_.needs_powers_of_two());
    curves_.faults.resize(plan_.policies.size());
    curves_.opt_faults.resize(plan_.opt_frames.size());

    if (input_.is_string()) watch_locality();
    for (std::size_t i = 0; i < plan_.policies.size(); ++i)
      add(plan_.policies[i], curves_.faults[i]);
    for (std::size_t i = 0; i < plan_.opt_frames.size(); ++i)
      simulate(input_.global_config(), optimum(), plan_.opt_frames[i], curves_.opt_faults[i]);

    input_.replay(passes_);
    std::atomic<std::size_t> done = 0;
    parallel_for(jobs_.size(), input_.workers().threads, [&](std::size_t i) {
      jobs_[i]();
      input_.workers().progress(static_cast<double>(++done) / static_cast<double>(jobs_.size()));
    });
    if (curves_.locality) keep_one_window(curves_.locality->working_sets);
    return std::move(curves_);
  }

 private:
  void watch_locality() {
    curves_.locality = {Depths(input_.config().counting.warmup)};
    for (const std::uint64_t tau :
         plan_.tau != 0 ? std::vector{plan_.tau} : std::vector<std::uint64_t>{4, 100, 1000, 10'000})
      curves_.locality->working_sets.emplace_back(tau);
    passes_.push_back(lru_pass(*curves_.locality));
  }

  void add(const PolicyChoice& policy, std::vector<std::uint64_t>& faults) {
    const KernelConfig& config = input_.config();
    const std::vector<std::uint32_t>& frames = curves_.frames;
    faults.resize(frames.size());
    const bool plain =
        input_.plain() && config.start.preload.empty() && config.counting.count_fills;
    const Shortcut shortcut = plain ? policy.info().shortcut : Shortcut::none;
    if (shortcut == Shortcut::lru_stack) {
      jobs_.emplace_back(
          [this, &faults] { faults = curves_.locality->depths.faults(curves_.frames); });
    } else if (shortcut == Shortcut::opt_stack && frames.size() > 2 && fits(opt_curve_bytes)) {
      add_opt(faults);
    } else if (shortcut == Shortcut::fifo_counts && may_number()) {
      add_lanes(fifo_curve, faults);
    } else if (shortcut == Shortcut::clock_bits && policy.info().ignores_repeats(policy.options) &&
               may_number()) {
      add_lanes(clock_curve, faults);
    } else if (plain && !policy.needs_future() && !policy.kind->foreign &&
               !policy.info().varies_allocation && may_number() && pages() <= most_numbered_pages) {
      add_numbered(policy, faults);
    } else {
      for (std::size_t j = 0; j < frames.size(); ++j)
        simulate(config, policy, frames[j], faults[j]);
    }
  }

  void add_opt(std::vector<std::uint64_t>& faults) {
    // The next uses say it all, so the pass is there only to ask for them.
    passes_.push_back({.start = []() -> Listener { return [](Batch) {}; }, .needs_future = true});
    jobs_.emplace_back([this, &faults] {
      const KernelConfig& config = input_.config();
      faults = opt_curve(input_.futures(config).front(), curves_.frames, config.counting.warmup);
    });
  }

  void add_lanes(LaneCurve* curve, std::span<std::uint64_t> faults) {
    const NumberedString& string = numbered(false);
    for (std::size_t j = 0; j < faults.size(); j += lane_count) {
      const std::size_t lanes = std::min(lane_count, faults.size() - j);
      jobs_.emplace_back([&string, curve, frames = std::span(curves_.frames).subspan(j, lanes),
                          part = faults.subspan(j, lanes)] { curve(string, frames, part); });
    }
  }

  void add_numbered(const PolicyChoice& policy, std::span<std::uint64_t> faults) {
    const NumberedString& string = numbered(!policy.info().ignores_repeats(policy.options));
    for (std::size_t j = 0; j < faults.size(); ++j) {
      count_run();
      jobs_.emplace_back([this, &string, &policy, faults, j] {
        faults[j] = run_numbered(string, policy, curves_.frames[j], trial_seed(plan_.seed, 0));
      });
    }
  }

  void simulate(const KernelConfig& machine, const PolicyChoice& policy, std::uint32_t frames,
                std::uint64_t& faults) {
    count_run();
    passes_.push_back(
        simulation_pass(input_, machine, policy, frames, trial_seed(plan_.seed, 0), {},
                        [&faults](const RunResult& result) { faults = result.faults; }));
  }

  void count_run() {
    if (++runs_ > most_separate_runs)
      fail("a curve is limited to {} separate runs; list fewer frames", most_separate_runs);
  }

  /// Whether the trace can be held with so many more bytes a reference, beside its next uses.
  bool fits(std::uint64_t bytes) {
    const std::uint64_t references = input_.record().size();
    return references < (1U << 31) && references * (bytes + 4) < available_memory();
  }

  bool may_number() {
    return (plan_.frames.empty() || plan_.frames.size() > most_streamed_sizes) &&
           fits(2 * sizeof(Numbered));
  }

  std::size_t pages() {
    if (pages_ == 0) pages_ = count_pages(input_);
    return pages_;
  }

  const NumberedString& numbered(bool repeats) {
    return strings_.try_emplace(repeats, input_.record(), input_.config().counting.warmup, repeats)
        .first->second;
  }

  Input& input_;
  const CurvePlan& plan_;
  Curves curves_;
  std::vector<InputPass> passes_;
  std::vector<std::function<void()>> jobs_;  // They come after the passes.
  std::size_t runs_ = 0;
  std::size_t pages_ = 0;
  std::map<bool, NumberedString> strings_;
};

}  // namespace

Curves find_curves(Input& input, const CurvePlan& plan) { return CurveFinder(input, plan).find(); }

}  // namespace pagelab
