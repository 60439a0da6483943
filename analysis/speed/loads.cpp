#include "analysis/speed/loads.hpp"

#include "analysis/futures.hpp"

namespace pagelab {

Load::Load(const PolicyChoice& policy, std::uint32_t frames, std::uint64_t length,
           const Pages& pages)
    : policy_(&policy), frames_(frames) {
  constexpr std::uint64_t run_up = 64;  // For what a policy does once, when memory is first full.
  config_.counting.warmup = frames + run_up;
  events_.reserve(config_.counting.warmup + length);
  for (std::uint64_t page = 0; page < frames; ++page) events_.push_back(access_to(Page{page}));
  for (std::uint64_t i = 0; i < run_up + length; ++i) events_.push_back(access_to(Page{pages(i)}));

  if (!policy.needs_future()) return;
  Recording recording;
  recording.append(events_);
  futures_.push_back(foresee(recording, {}));
}

/// One policy may be 100,000 times as slow as another, so no one length suits all.
Load Load::long_enough(const PolicyChoice& policy, std::uint32_t frames, const Pages& pages) {
  constexpr std::uint64_t shortest = 64;
  constexpr std::uint64_t longest = 1 << 18;
  constexpr double enough_seconds = 0.005;

  for (std::uint64_t length = shortest;; length *= 4) {
    Load load(policy, frames, length, pages);
    const auto takes_long = [&] { return time_once(load.job()).seconds >= enough_seconds; };
    if (length >= longest) return load;
    if (!takes_long()) continue;
    if (takes_long()) return load;  // Twice, since a busy machine can hold up any one pass.
  }
}

Load Load::of_faults(const PolicyChoice& policy, std::uint32_t frames) {
  return long_enough(policy, frames, [&](std::uint64_t number) { return frames + number; });
}

Load Load::of_hits(const PolicyChoice& policy, std::uint32_t frames) {
  constexpr std::uint64_t trial_length = 256;
  constexpr double most_faults = 0.05 * trial_length;

  std::uint64_t count = frames;
  const Pages among_last = [&](std::uint64_t number) {
    return frames - 1 - scramble(number) % count;
  };

  // A policy that chooses its own allocation may keep far fewer than k pages.
  while (policy.info().varies_allocation && count > 1 &&
         time_once(Load(policy, frames, trial_length, among_last).job()).faults > most_faults)
    count /= 2;
  return long_enough(policy, frames, among_last);
}

}  // namespace pagelab
