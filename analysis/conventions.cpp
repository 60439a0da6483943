#include "analysis/conventions.hpp"

namespace pagelab {
namespace {

PolicyChoice with(const PolicyChoice& policy, const std::string& name, const std::string& value) {
  PolicyChoice changed{policy.kind, Options(policy.info().options), policy.open};
  for (const Option& option : policy.info().options) {
    if (option.name == name || policy.options.given(option.name))
      changed.options.set(option.name,
                          option.name == name ? value : policy.options.text(option.name));
  }
  return changed;
}

}  // namespace

std::vector<Convention> other_conventions(const PolicyChoice& policy) {
  std::vector<Convention> others;
  for (const Option& option : policy.info().options) {
    const std::string& value = policy.options.text(option.name);
    if (option.name == "load_bit")
      others.push_back({value == "1" ? "R clear on load" : "R set on load",
                        with(policy, option.name, value == "1" ? "0" : "1")});
    if (option.name == "when")
      others.push_back({value == "timer" ? "R sampled at faults" : "R sampled by a timer",
                        with(policy, option.name, value == "timer" ? "fault" : "timer")});
    for (const std::string& tie : option.name == "tie" ? option.choices : Words()) {
      if (tie != value) others.push_back({"ties broken by " + tie, with(policy, option.name, tie)});
    }
  }
  return others;
}

std::vector<Convention> likely_mistakes(const PolicyChoice& policy) {
  std::vector<Convention> others = other_conventions(policy);
  for (const char* name : {"fifo", "lru", "opt", "mru", "lifo", "clock", "lfu"}) {
    if (policy.info().name != name)
      others.push_back({fmt::format("the policy {}", name), find_policy(name)});
  }
  return others;
}

std::string other_fills(const KernelConfig& config) {
  return config.count_fills ? "fills not counted (count_fills: false)" : "fills counted";
}

bool can_have(std::uint32_t frames, const PolicyChoice& policy, const KernelConfig& config) {
  if (config.local() || config.hand || !config.free_frames.empty()) return false;
  if (policy.info().needs_power_of_two && !std::has_single_bit(frames)) return false;
  return frames >= std::max<std::size_t>(config.preload.size(), 1) && frames <= max_frames;
}

std::vector<Slip> likely_slips(const Matchup& of, const KernelConfig& config) {
  std::vector<Slip> slips;
  for (const auto& [words, policy] : likely_mistakes(*of.policy)) {
    const bool is_convention = policy.kind == of.policy->kind;
    slips.push_back(
        {is_convention ? words + " (" + policy.label() + ")" : words, policy, of.frames});
  }

  for (const std::uint32_t frames : {of.frames - 1, of.frames + 1}) {
    if (can_have(frames, *of.policy, config))
      slips.push_back({counted(frames, "frame"), *of.policy, frames});
  }
  return slips;
}

Words conventions_that_give(std::uint64_t faults, Input& input, const Matchup& of, Seed seed) {
  const std::vector<Slip> slips = likely_slips(of, input.config());
  RunPlan plan{{{of.policy, of.frames}}, seed};
  Words changes{""};
  for (const Slip& slip : slips) {
    plan.matchups.push_back({&slip.policy, slip.frames});
    changes.push_back(slip.words);
  }

  input.record();
  const bool counted = input.config().count_fills;
  const std::string fills = other_fills(input.config());
  Words one_change;
  Words two_changes;
  for (std::size_t i = 0; const Comparison& result : compare(input, plan)) {
    const RunResult& run = *result.run;
    const std::string& change = changes[i++];
    if (change.empty() && run.faults == faults) return {};
    if (run.faults == faults) one_change.push_back(change);
    if (run.counters.faults - (counted ? run.counters.fills : 0) == faults)
      (change.empty() ? one_change : two_changes)
          .push_back(change.empty() ? fills : change + " and " + fills);
    if (change.empty() && run.counters.hits == faults)
      one_change.emplace_back("hits counted in place of faults");
  }
  return one_change.empty() ? two_changes : one_change;
}

}  // namespace pagelab
