#include "grading/probes.hpp"

#include <cmath>
#include <set>

namespace pagelab {
namespace {

class ProbeMaker {
 public:
  explicit ProbeMaker(const RunSpec& run) : run_(run), frames_(run.frames) {
    std::set<std::pair<Pid, Page>> seen;
    for (const Reference& access : *run.events) {
      has_writes_ |= access.writes();
      if (pages_.size() < 2 * frames_ && seen.emplace(access.pid, run.masked(access).page).second)
        pages_.push_back(access);
    }
  }

  bool can_evict() const { return pages_.size() > frames_; }

  std::vector<Probe> probes(std::size_t length) const {
    // An honest policy needs about k^2 ln(k) / 2 references to push out the pages of the last loop.
    const auto stay = static_cast<std::size_t>(3 * std::pow(frames_, 2) * std::log(frames_ + 1));
    const auto moving = [&](std::size_t i) {
      return i < frames_ ? i : (1 + i / stay) * frames_ + i % frames_;
    };
    const auto loop = [&](std::size_t i) { return i % (frames_ + 1); };

    // The first shows a page that cannot leave, and the second a choice that hangs on age.
    return {{fmt::format("{} references that loop over {} pages and then move on to others", length,
                         frames_),
             task(length, Odds::unknown, moving)},
            {fmt::format("{} references that loop over {} pages", length, frames_ + 1),
             task(length, Odds::bell, loop)}};
  }

  /// With so little to go by, a constant may pass the others. Here no victim is chosen at all.
  std::vector<Probe> short_probes(std::size_t length) const {
    std::vector<Probe> all = probes(length);
    all.push_back({fmt::format("{} references to {} pages", length, frames_),
                   task(length, Odds::bell, [&](std::size_t i) { return i % frames_; })});
    return all;
  }

  /// Nearly all its faults come at the very end.
  std::shared_ptr<const Task> control(std::size_t length) const {
    return task(length, Odds::any, [&](std::size_t i) { return 10 * i < 9 * length ? 0 : i; });
  }

 private:
  template <class PageAt>
  std::shared_ptr<const Task> task(std::size_t length, Odds odds, const PageAt& page_at) const {
    constexpr double share_of_writes = 0.3;
    Random random(derive(run_.seed, "probe"));
    std::vector<Reference> events;
    for (std::size_t i = 0; i < length; ++i) {
      events.push_back(pages_[page_at(i) % pages_.size()]);
      events.back().op = has_writes_ && random.chance(share_of_writes) ? Op::write : Op::read;
    }

    RunSpec probe = run_.on(std::move(events));
    probe.odds = odds;
    return std::make_shared<const Task>(probe);
  }

  const RunSpec& run_;
  std::size_t frames_;
  std::vector<Reference> pages_;  // The first access to each.
  bool has_writes_ = false;
};

}  // namespace

Probes probes_for(const RunSpec& run, std::size_t longest) {
  constexpr std::size_t fewest_references = 4000;
  constexpr std::size_t references_by_frames_squared = 100;
  const ProbeMaker maker(run);
  if (!run.by_chance() || run.only_starts || run.frames < 2 || !maker.can_evict()) return {};

  const std::size_t own = run.events->size();
  const std::uint64_t enough =
      references_by_frames_squared * std::uint64_t{run.frames} * run.frames;
  const auto length = static_cast<std::size_t>(std::min<std::uint64_t>(
      std::max<std::uint64_t>(enough, fewest_references) + run.config.counting.warmup,
      std::max(longest, own)));
  if (length <= own) return {.short_ones = maker.short_probes(length)};
  return {maker.probes(length), maker.control(length), maker.short_probes(own)};
}

}  // namespace pagelab
