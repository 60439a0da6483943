#include "analysis/curves/sampled.hpp"

#include <bit>
#include <cmath>
#include <functional>
#include <set>

#include "mmu/page_numbers.hpp"

namespace pagelab {

namespace {

/// How far the bounds lie from an estimate, in standard deviations.
constexpr double deviations = 2;

/// One name for a process's page. Two of 2^64 names are all but sure to differ.
Page page_among_all(const Reference& access) {
  return Page{raw(access.page) ^ scramble(raw(access.pid))};
}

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
  const std::uint64_t warmup = input.config().counting.warmup;
  PageSample sample;
  std::vector<Reference> picked;
  const auto pick = [&](Batch batch) {
    picked.clear();
    for (const Reference& access : batch) {
      if (!access.is_access()) fail("a sample takes only reads and writes, and no other events");
      ++sample.references;
      const Page page = page_among_all(access);
      const std::uint64_t hash = scramble(raw(page) + salt) / 2;
      if (hash < wide_below) wide.insert(page);
      if (hash >= below) continue;
      picked.push_back(access_to(page, access.writes()));
      sample.pages.insert(page);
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

/// The frames that stand for k in the sample. Luck decides how many of the pages that compete for
/// k frames were picked, so a little fewer or more might stand for it better.
struct ScaledFrames {
  std::uint32_t fewer;
  std::uint32_t likely;
  std::uint32_t more;
};

ScaledFrames scale_frames(std::uint32_t k, double scale, bool powers_of_two) {
  const double likely = std::ceil(k * scale);
  const double doubt = deviations * std::sqrt(likely * std::max(1 - scale, 0.0));
  const auto whole = [](double frames) {
    return static_cast<std::uint32_t>(std::clamp<double>(frames, 1, max_frames));
  };
  const ScaledFrames frames{whole(likely - doubt), whole(likely), whole(std::ceil(likely + doubt))};

  if (!powers_of_two) return frames;
  return {std::bit_floor(frames.fewer), frames.likely, std::bit_ceil(frames.more)};
}

/// Runs the policies on a sample, and scales what they do up to the whole input.
class Estimator {
 public:
  Estimator(const Input& input, const PageSample& sample, const CurvePlan& plan,
            const std::vector<ScaledFrames>& sizes)
      : sample_(sample), counted_(sample.references - input.config().counting.warmup) {
    std::set<std::uint32_t> all;
    for (const auto& [fewer, likely, more] : sizes) all.insert({fewer, likely, more});

    KernelConfig config = input.config();
    config.counting.warmup = sample.warmup;
    config.os.processes.clear();
    Input part(sample.kept.open(), config, {}, input.workers());
    small_ = find_curves(
        part, {.policies = plan.policies, .frames = {all.begin(), all.end()}, .seed = plan.seed});
  }

  std::uint64_t faults(std::size_t policy, const ScaledFrames& frames) const {
    return scaled_up(found(policy, frames.likely));
  }

  /// There are two errors: in the frames, which matters most at a cliff, and in how often the
  /// picked pages fault. The bounds allow for both at once.
  Range bounds(std::size_t policy, const ScaledFrames& frames) const {
    const auto [least, most] = std::minmax(
        {found(policy, frames.fewer), found(policy, frames.likely), found(policy, frames.more)});

    // The count varies most if the faults all fall on as few pages as fill the frames.
    const double pages = std::min(frames.likely, sample_.pages.size());
    const double left_out = std::max(1 - sample_.share, 0.0);
    const auto doubt = [&](double count) {
      return deviations * std::sqrt((count + 1) * (count / pages + 1) * left_out);
    };
    return {scaled_up(least - doubt(least)), scaled_up(most + doubt(most))};
  }

 private:
  double found(std::size_t policy, std::uint32_t frames) const {
    const auto size = std::ranges::lower_bound(small_.frames, frames) - small_.frames.begin();
    return static_cast<double>(small_.faults[policy][size]);
  }

  /// Scaling by the share of pages, and not of references, makes it matter little whether the
  /// hottest pages were picked: they hardly fault.
  std::uint64_t scaled_up(double faults) const {
    return std::min<std::uint64_t>(std::llround(std::max(faults, 0.0) / sample_.share), counted_);
  }

  const PageSample& sample_;
  std::uint64_t counted_;  // References after the warm-up.
  Curves small_;
};

Curves exact_curves(const Input& input, const Recording& whole, const CurvePlan& plan) {
  std::unique_ptr<Source> source = whole.open();
  if (input.legend().multiprocess) source->legend = input.legend();
  Input again(std::move(source), input.config(), {}, input.workers());
  return find_curves(again, plan);
}

}  // namespace

bool can_sample(const Input& input) {
  const Input of_one_process(source_of({}), input.config(), {});
  return of_one_process.plain() && input.config().start.preload.empty();
}

Curves sample_curves(Input& input, const CurvePlan& plan, double rate) {
  CurvePlan sampled = plan;
  CurvePlan exact = plan;
  std::erase_if(sampled.policies, std::not_fn(&PolicyChoice::can_be_sampled));
  std::erase_if(exact.policies, std::mem_fn(&PolicyChoice::can_be_sampled));
  if (sampled.policies.empty()) return find_curves(input, plan);
  if (!exact.policies.empty()) input.record();

  const bool powers_of_two = plan.needs_powers_of_two();
  if (powers_of_two) rate = std::exp2(std::floor(std::log2(rate)));
  const auto too_small = [&](std::uint32_t k) { return k * rate < least_sampled_frames; };
  if (!plan.frames.empty() && too_small(plan.frames.back())) return find_curves(input, plan);

  const PageSample sample = take_sample(input, rate, plan.seed);
  if (sample.whole) return exact_curves(input, *sample.whole, plan);

  Curves curves;
  curves.frames = plan.frames;
  curves.sample = rate;
  if (plan.frames.empty())
    curves.frames = default_sizes(
        1, static_cast<std::size_t>(std::ceil(sample.pages.size() / sample.share)), powers_of_two);
  // The largest size always stays, though bad luck could make it a little too small.
  std::erase_if(curves.frames, [&, last = curves.frames.back()](std::uint32_t k) {
    return k < last && too_small(k);
  });

  std::vector<ScaledFrames> sizes;
  sizes.reserve(curves.frames.size());
  for (const std::uint32_t k : curves.frames)
    sizes.push_back(scale_frames(k, powers_of_two ? rate : sample.share, powers_of_two));

  const Estimator estimator(input, sample, sampled, sizes);
  exact.frames = curves.frames;
  const Curves others = exact.policies.empty() ? Curves() : find_curves(input, exact);

  std::size_t estimated = 0;
  for (const PolicyChoice& policy : plan.policies) {
    std::vector<Range>& bounds = curves.bounds.emplace_back();
    if (!policy.can_be_sampled()) {
      curves.faults.push_back(others.faults[curves.faults.size() - estimated]);
      continue;
    }

    std::vector<std::uint64_t>& faults = curves.faults.emplace_back();
    for (const ScaledFrames& frames : sizes) {
      faults.push_back(estimator.faults(estimated, frames));
      bounds.push_back(estimator.bounds(estimated, frames));
    }
    ++estimated;
  }
  return curves;
}

}  // namespace pagelab
