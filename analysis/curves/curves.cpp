#include "analysis/curves/curves.hpp"

#include <cmath>

#include "analysis/curves/lru_stack.hpp"
#include "analysis/curves/opt_stack.hpp"
#include "kernel_sim/os/allocation.hpp"

namespace pagelab {

namespace {

/// Every size up to 64 pages; past that, 64 or so sizes that are evenly spread on a log scale.
std::vector<std::uint32_t> sizes_for(Input& input, const std::vector<PolicyChoice>& policies) {
  PageMap<> pages;
  for (const auto source = input.record().open(); const Batch& batch : *source) {
    for (const Reference& event : batch) {
      if (event.is_access())
        pages.insert(Page{raw(event.page) + (std::uint64_t{raw(event.pid)} << 48)});
    }
  }
  const bool powers_of_two = std::ranges::any_of(
      policies, [](const PolicyChoice& policy) { return policy.info().needs_power_of_two; });
  const std::size_t least = least_frames(input.config());
  const std::size_t most = std::max(pages.size() + input.config().preload.size(), least);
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

InputPass opt_pass(const Input& input, Depths& depths, std::uint32_t max_depth) {
  const auto start = [&input, &depths, max_depth]() -> Listener {
    return [&input, &depths, max_depth](Batch batch) {
      if (!batch.empty()) return;  // The next uses say it all.
      OptStack stack(max_depth);
      for (const std::uint32_t next : input.futures(input.config()).front().next)
        depths.add(stack.add(next));
    };
  };
  return {.start = start, .needs_future = true};
}

void keep_one_window(std::vector<WorkingSetSizes>& sets) {
  while (sets.size() > 1 && sets.back().points().size() < 8) sets.pop_back();
  sets.erase(sets.begin(), sets.end() - 1);
}

}  // namespace

Curves find_curves(Input& input, const CurvePlan& plan) {
  const KernelConfig& config = input.config();
  Curves curves;
  curves.frames = plan.frames.empty() ? sizes_for(input, plan.policies) : plan.frames;
  curves.faults.resize(plan.policies.size());
  curves.opt_faults.resize(plan.opt_frames.size());

  std::vector<InputPass> passes;
  const auto simulate = [&](const KernelConfig& machine, const PolicyChoice& policy,
                            std::uint32_t frames, std::uint64_t& faults) {
    if (passes.size() > 100'000)
      fail("a curve is limited to 100000 separate runs; list fewer frames");
    passes.push_back(
        simulation_pass(input, machine, policy, frames, trial_seed(plan.seed, 0), {},
                        [&faults](const RunResult& result) { faults = result.faults; }));
  };
  if (input.is_string()) {
    curves.locality = {Depths(config.warmup)};
    for (const std::uint64_t tau :
         plan.tau != 0 ? std::vector{plan.tau} : std::vector<std::uint64_t>{4, 100, 1000, 10'000}) {
      curves.locality->working_sets.emplace_back(tau);
    }
    passes.push_back(lru_pass(*curves.locality));
  }

  // OPT's stack costs a step for each level, so a few large sizes are quicker one by one.
  const bool stacks_apply = input.plain() && config.preload.empty() && config.count_fills;
  const bool opt_stack_pays = curves.frames.back() <= 512 * curves.frames.size();
  Depths opt_depths(config.warmup);
  std::vector<const Depths*> stacks(plan.policies.size());
  for (std::size_t i = 0; i < plan.policies.size(); ++i) {
    const Shortcut shortcut = plan.policies[i].info().shortcut;
    if (stacks_apply && shortcut == Shortcut::lru_stack) {
      stacks[i] = &curves.locality->depths;
    } else if (stacks_apply && shortcut == Shortcut::opt_stack && opt_stack_pays) {
      if (std::ranges::count(stacks, &opt_depths) == 0)
        passes.push_back(opt_pass(input, opt_depths, curves.frames.back()));
      stacks[i] = &opt_depths;
    } else {
      curves.faults[i].resize(curves.frames.size());
      for (std::size_t j = 0; j < curves.frames.size(); ++j)
        simulate(config, plan.policies[i], curves.frames[j], curves.faults[i][j]);
    }
  }
  for (std::size_t i = 0; i < plan.opt_frames.size(); ++i)
    simulate(input.global_config(), optimum(), plan.opt_frames[i], curves.opt_faults[i]);

  input.replay(passes);
  for (std::size_t i = 0; i < stacks.size(); ++i) {
    if (stacks[i] != nullptr) curves.faults[i] = stacks[i]->faults(curves.frames);
  }
  if (curves.locality) keep_one_window(curves.locality->working_sets);
  return curves;
}

std::vector<std::uint32_t> Curves::anomalies(std::size_t policy) const {
  std::vector<std::uint32_t> found;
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
