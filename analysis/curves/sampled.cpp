#include "analysis/curves/sampled.hpp"

#include <cmath>

#include "mmu/page_numbers.hpp"

namespace pagelab {

namespace {

/// The references to a share of the pages, which a hash picks.
struct PageSample {
  Recording kept;
  PageNumbers pages;
  double share = 0;              // Of the pages, as it turned out.
  std::uint64_t warmup = 0;      // Of those kept.
  std::uint64_t references = 0;  // Of all.
  /// All the references, for as long as the sample is too small to go by.
  std::optional<Recording> whole{std::in_place};
};

PageSample take_sample(Input& input, double rate, Seed seed) {
  // Luck in the number of pages picked is the largest error, so a wider sample counts the pages.
  const double wide_rate = std::min(16 * rate, 1.0);
  const auto below = static_cast<std::uint64_t>(std::ldexp(rate, 63));
  const auto wide_below = static_cast<std::uint64_t>(std::ldexp(wide_rate, 63));
  PageNumbers wide;
  const auto salt = static_cast<std::uint64_t>(derive(seed, "sample"));
  const std::uint64_t warmup = input.config().warmup;
  PageSample sample;
  std::vector<Reference> picked;
  const auto pick = [&](Batch batch) {
    picked.clear();
    for (const Reference& access : batch) {
      ++sample.references;
      const std::uint64_t hash = scramble(raw(access.page) + salt) / 2;
      if (hash < wide_below) wide.insert(access.page);
      if (hash >= below) continue;
      picked.push_back(access);
      sample.pages.insert(access.page);
      sample.warmup += sample.references <= warmup ? 1 : 0;
    }
    sample.kept.append(picked);
    if (sample.pages.size() >= 2 * least_sampled_frames && sample.kept.size() > sample.warmup)
      sample.whole.reset();
    if (sample.whole) sample.whole->append(batch);
  };
  input.replay({{[&]() -> Listener { return pick; }}});
  sample.share = wide_rate * sample.pages.size() / std::max(wide.size(), 1U);
  return sample;
}

}  // namespace

Curves sample_curves(Input& input, const CurvePlan& plan, double rate) {
  if (plan.needs_powers_of_two()) rate = std::exp2(std::floor(std::log2(rate)));
  const auto too_small = [&](std::uint32_t k) { return k * rate < least_sampled_frames; };
  if (!plan.frames.empty() && too_small(plan.frames.back())) return find_curves(input, plan);

  const PageSample sample = take_sample(input, rate, plan.seed);
  KernelConfig config = input.config();
  if (sample.whole) {
    Input again(sample.whole->open(), config, {}, input.workers());
    return find_curves(again, plan);
  }

  Curves curves;
  curves.frames = plan.frames;
  curves.sample = rate;
  if (plan.frames.empty())
    curves.frames =
        default_sizes(1, static_cast<std::size_t>(std::ceil(sample.pages.size() / sample.share)),
                      plan.needs_powers_of_two());
  // The largest size always stays, though bad luck could make it a little too small.
  std::erase_if(curves.frames, [&, last = curves.frames.back()](std::uint32_t k) {
    return k < last && too_small(k);
  });
  const double scale = plan.needs_powers_of_two() ? rate : sample.share;
  const auto scaled = [&](std::uint32_t k) {
    return static_cast<std::uint32_t>(std::ceil(k * scale));
  };
  CurvePlan small{.policies = plan.policies, .frames = {}, .seed = plan.seed};
  for (const std::uint32_t k : curves.frames) {
    if (small.frames.empty() || small.frames.back() != scaled(k)) small.frames.push_back(scaled(k));
  }
  config.warmup = sample.warmup;
  Input part(sample.kept.open(), config, {}, input.workers());

  // Scaling by the share of pages, and not of references, makes it matter little whether the
  // hottest pages were picked: they hardly fault.
  for (const std::vector<std::uint64_t>& faults : find_curves(part, small).faults) {
    std::vector<std::uint64_t>& estimates = curves.faults.emplace_back();
    for (const std::uint32_t k : curves.frames) {
      const std::uint64_t found =
          faults[std::ranges::lower_bound(small.frames, scaled(k)) - small.frames.begin()];
      estimates.push_back(
          std::min<std::uint64_t>(std::llround(static_cast<double>(found) / sample.share),
                                  sample.references - input.config().warmup));
    }
  }
  return curves;
}

}  // namespace pagelab
