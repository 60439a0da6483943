#include "analysis/adversaries/attacks.hpp"

#include <cmath>

namespace pagelab {

namespace {

/// Fills the rest with pages k and k + 1 in turn. OPT with two frames faults once on each page.
Attack then_alternate(const Matchup& of, Requests requests, double hits) {
  for (std::uint64_t turn = 0; !requests.full(); ++turn) requests.add(of.frames + turn % 2);
  const double ratio = (requests.length() - hits) / (of.frames + 1);
  return {requests.take(), of.opt_frames > 1 ? std::optional(ratio) : std::nullopt};
}

Attack lifo_attack(const Duel& duel) {
  Requests requests(duel, 0);
  for (std::uint64_t page = 1; page < duel.of.frames; ++page) requests.add(page);
  return then_alternate(duel.of, requests, 0);
}

/// Two references make a page heavy, because the pages that alternate never get a second.
Attack lfu_attack(const Duel& duel) {
  Requests requests(duel, 0);
  for (std::uint64_t half = 2; half / 2 < duel.of.frames; ++half) requests.add(half / 2);
  return then_alternate(duel.of, requests, duel.of.frames - 1);
}

Attack blocks_attack(const Duel& duel) {
  const std::uint32_t h = duel.of.opt_frames;
  const double stays_wrong = (h - 1.0) / duel.of.frames;
  std::uint64_t laps = 1;
  while (std::pow(stays_wrong, laps) > 0.01) ++laps;
  Requests requests(duel, 10'000.0 * h * static_cast<double>(laps));
  for (std::uint64_t fresh = h; !requests.full(); ++fresh) {
    for (std::uint64_t i = 0; i < laps * h; ++i) requests.add(i % h == 0 ? fresh : i % h);
  }
  return {requests.take(), deterministic_limit(duel.of) * (1 - std::pow(stays_wrong, laps))};
}

Attack uniform_attack(const Duel& duel) {
  const std::uint32_t k = duel.of.frames;
  Requests requests(duel, 10'000.0 * (k + 1) * harmonic(k));
  Random random(derive(duel.seed, "adversary"));
  while (!requests.full()) requests.add(1 + random.below(k + 1));
  return {requests.take(), duel.of.opt_frames == k ? std::optional(harmonic(k)) : std::nullopt};
}

}  // namespace

const std::vector<Adversary>& adversaries() {
  static const std::vector<Adversary> all{
      {"cruel", "Always asks for a page that the policy lacks. Any policy reaches k/(k-h+1).",
       cruel_attack, true},
      {"adaptive-online",
       "As cruel, but serves each request from its own h frames first. random stays at k/(k-h+1).",
       adaptive_online_attack, true},
      {"lifo", "Pages 1 to k+1, then k and k+1 in turn. LIFO faults on every reference.",
       lifo_attack},
      {"lfu", "Makes k-1 pages heavy, then asks for two others in turn. LFU faults on nearly all.",
       lfu_attack},
      {"lookahead",
       "As cruel, with each request made depth+1 times. A fixed lookahead buys nothing.",
       lookahead_attack, true},
      {"blocks", "Repeats a fresh page and h-1 old ones. random comes near k/(k-h+1).",
       blocks_attack},
      {"uniform", "Uniform over k+1 pages. Every policy's ratio is at least about H_k.",
       uniform_attack},
      {"harmonic",
       "Asks for the page most likely to be missing, without seeing the coins. At least H_k.",
       harmonic_attack}};
  return all;
}

Attack attack(const Adversary& adversary, const Duel& duel) {
  if (duel.of.frames > max_attack_frames)
    fail("adversaries are limited to {} frames", max_attack_frames);
  const bool plays_the_policy = adversary.adaptive || adversary.attack == harmonic_attack;
  if (plays_the_policy && duel.of.policy->kind->sees == Sees::future) {
    fail("{} sees the whole future, so no input can be built by playing against it",
         duel.of.policy->label());
  }
  return adversary.attack(duel);
}

}  // namespace pagelab
