#include "analysis/slips/slips.hpp"

#include <bit>

#include "analysis/slips/careless.hpp"
#include "kernel_sim/policy_kind.hpp"

namespace pagelab {
namespace {

std::string other_fills(const KernelConfig& config) {
  return config.counting.count_fills ? "fills not counted (count_fills: false)" : "fills counted";
}

template <class Careless>
Convention careless(const std::string& words, const Options& options = {}) {
  static const PolicyKind kind = policy_kind<Careless>();
  return {words, {&kind, options}};
}

Convention short_sighted(int depth) {
  return {fmt::format("an OPT that looks only {} references ahead", depth),
          parse_policy(fmt::format("lookahead:depth={}", depth))};
}

/// A hit that refreshes nothing is not among them: it makes FIFO of LRU and of Clock.
std::vector<Convention> careless_forms(const PolicyChoice& policy) {
  const std::string& name = policy.info().name;
  if (policy.kind->foreign) return {};

  if (name == "clock")
    return {
        careless<CarelessClock<false>>("a hand that stays at its victim", policy.options),
        careless<CarelessClock<true>>("a hand that starts at frame 0 each time", policy.options)};
  if (name == "fifo" || name == "round-robin")
    return {careless<FirstFrame>("a hand that stays at its victim")};
  if (name == "lru")
    return {careless<LruOfReads>("a write that does not refresh its page"),
            careless<LruOfHits>("a new page that keeps its victim's time")};
  if (name == "lfu")
    return {careless<LfuOfAllTime>("counts that outlive an eviction", policy.options)};
  if (name == "opt") return {short_sighted(20), short_sighted(100)};
  if (name == "random")
    return {careless<FirstFrame>("one frame that is always the victim"),
            careless<RandomButLast>("a frame that is never the victim")};
  return {};
}

}  // namespace

bool can_have(std::uint32_t frames, const PolicyChoice& policy, const KernelConfig& config) {
  if (config.os.local() || config.start.hand || !config.start.free_frames.empty()) return false;
  if (policy.info().needs_power_of_two && !std::has_single_bit(frames)) return false;
  return frames >= std::max<std::size_t>(config.start.preload.size(), 1) && frames <= max_frames;
}

std::vector<Slip> likely_slips(const Matchup& of, const KernelConfig& config) {
  const PolicyChoice& own = *of.policy;
  std::vector<Slip> slips{{other_fills(config), own, of.frames, Misstep::other_fills}};
  for (const auto& [words, policy] : likely_mistakes(own)) {
    const bool is_convention = policy.kind == own.kind;
    slips.push_back(
        {is_convention ? words + " (" + policy.label() + ")" : words, policy, of.frames});
  }

  for (const std::uint32_t frames : {of.frames - 1, of.frames + 1}) {
    const char* name = frames < of.frames ? "a frame too few" : "a frame too many";
    if (can_have(frames, own, config))
      slips.push_back({counted(frames, "frame"), own, frames, Misstep::none, name});
  }
  if (!config.os.daemon) {  // These take every frame to be full.
    for (const auto& [words, policy] : careless_forms(own))
      slips.push_back({words, policy, of.frames});
  }

  if (const TlbConfig& tlb = config.mmu.tlb; tlb.ways > 1) {
    const bool is_lru = tlb.replacement == TlbConfig::Replacement::lru;
    slips.push_back({is_lru ? "a FIFO TLB" : "an LRU TLB", own, of.frames, Misstep::other_tlb});
    if (tlb.sets() == 1 && config.start.tlb.empty())
      slips.push_back({"a TLB entry too few", own, of.frames, Misstep::smaller_tlb});
  }

  for (const auto& [words, misstep] :
       {std::pair{"each address taken for a page", Misstep::address_as_page},
        {"a hit that does not dirty its page", Misstep::hit_leaves_clean},
        {"a fault that does not dirty its page", Misstep::fault_leaves_clean},
        {"a dirty bit that survives a load", Misstep::dirty_survives_load},
        {"a read that cleans its page", Misstep::read_cleans},
        {"a write-back at every eviction", Misstep::always_dirty}})
    slips.push_back({words, own, of.frames, misstep});
  return slips;
}

Words conventions_that_give(std::uint64_t faults, Input& input, const Matchup& of, Seed seed) {
  std::vector<Slip> slips = likely_slips(of, input.config());
  std::erase_if(slips, [](const Slip& slip) { return slip.misstep != Misstep::none; });
  RunPlan plan{{{of.policy, of.frames}}, seed};
  Words changes{""};
  for (const Slip& slip : slips) {
    plan.matchups.push_back({&slip.policy, slip.frames});
    changes.push_back(slip.words);
  }

  input.record();
  const bool counted = input.config().counting.count_fills;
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
