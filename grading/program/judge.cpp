#include "grading/program/judge.hpp"

#include <boost/math/distributions/binomial.hpp>
#include <cmath>
#include <numeric>

#include "grading/program/follow.hpp"
#include "grading/program/pairing.hpp"
#include "grading/program/step_check.hpp"
#include "grading/program/totals.hpp"

namespace pagelab {
namespace {

/// Whether one run within `figures` has all the totals. It halves the faults, and then the
/// write-backs, for as long as each total by itself is still possible.
bool some_run_has(const Totals& totals, const Figures& figures, const Task& meant,
                  const Program& program) {
  const Bounds faults = figures.bounds_of("faults");
  const Bounds writebacks = figures.bounds_of("writebacks");
  if (!passes(totals.compared(total_lines(meant, program, figures)))) return false;
  if (faults.low >= faults.high && writebacks.low >= writebacks.high) return true;

  const bool by_faults = faults.low < faults.high;
  const auto [low, high] = by_faults ? faults : writebacks;
  const double middle = std::floor((low + high) / 2);
  return std::ranges::any_of(
      std::array<Bounds, 2>{{{low, middle}, {middle + 1, high}}}, [&](Bounds half) {
        return some_run_has(
            totals, by_faults ? figures.within(half, writebacks) : figures.within(faults, half),
            meant, program);
      });
}

/// An honest policy gives one in a billion checks such a count.
std::optional<Lopsided> lopsided_among(const std::vector<std::uint64_t>& picks_by_frame) {
  const auto frames = static_cast<std::uint32_t>(picks_by_frame.size());
  const std::uint64_t evictions =
      std::accumulate(picks_by_frame.begin(), picks_by_frame.end(), std::uint64_t{0});
  if (evictions == 0) return std::nullopt;

  const double too_rare = 1e-9 / (2 * frames);
  const boost::math::binomial picks(static_cast<double>(evictions), 1.0 / frames);
  const auto [fewest, most] = std::ranges::minmax(picks_by_frame);
  if (cdf(picks, fewest) < too_rare) return Lopsided{fewest, evictions, frames};
  if (cdf(complement(picks, most - 1)) < too_rare) return Lopsided{most, evictions, frames};
  return std::nullopt;
}

/// Whether chance could have made the choices of the `followed` run.
Finding check_chance(const Followed& followed, const Task& meant, const Program& program) {
  const RunSpec& run = meant.run();
  const Bounds likely = figures_for(meant).bounds_of("faults");
  const std::uint64_t faults = followed.steps.faults();
  if (shows_faults(program) && !likely.holds(static_cast<double>(faults)))
    return UnlikelyFaults{faults, static_cast<std::uint64_t>(likely.low),
                          static_cast<std::uint64_t>(likely.high)};

  const bool is_uniform = run.policy.info().shortcut == Shortcut::uniform && run.odds != Odds::any;
  if (!is_uniform || !shows_victims(program)) return Passed{};
  const std::optional<Lopsided> lopsided = lopsided_among(followed.picks_by_frame);
  return lopsided ? Finding(*lopsided) : Passed{};
}

/// What the totals can still be, once the steps are known.
Figures figures_after(const Followed& followed, const Task& meant, const Program& program) {
  if (shows_victims(program)) return {followed.values, {}};

  const Figures& all = figures_for(meant);
  const auto faults = static_cast<double>(followed.steps.faults());
  return shows_faults(program) ? all.within({faults, faults}, all.bounds_of("writebacks")) : all;
}

/// The right run that is nearest to an output.
class NearestRun {
 public:
  NearestRun(const Output& output, const Task& meant, const Program& program)
      : key(key_for(meant, program)), figures(figures_for(meant)) {
    if (needs_following(meant.run(), program)) {
      const Followed followed = follow(meant, program, output);
      own_lines_ = step_lines_of(meant, program, followed.steps, figures);
      if (meant.run().by_chance()) chance = check_chance(followed, meant, program);
      figures = figures_after(followed, meant, program);
    }

    if (std::ranges::none_of(key.lines_before,
                             [](const auto& each) { return each.first->list == "tlb"; }))
      return;
    if (!own_lines_) own_lines_ = key.step_lines;
    for (std::vector<WantedLine>& kind : *own_lines_) follow_tlb_order(output, key, kind);
  }

  const StepLines& step_lines() const { return own_lines_ ? *own_lines_ : key.step_lines; }

  const AnswerKey& key;
  Figures figures;
  Finding chance = Passed{};  // Whether its choices could have been random.

 private:
  std::optional<StepLines> own_lines_;
};

Finding judged_as_it_is(const Output& output, const Task& meant, const Program& program) {
  const NearestRun nearest(output, meant, program);
  const AnswerKey& key = nearest.key;
  const Figures& figures = nearest.figures;
  std::vector<bool> taken(output.lines().size());
  if (Finding finding = check_steps(output, nearest.step_lines(), key, program, taken);
      !passes(finding))
    return finding;
  if (!passes(nearest.chance)) return nearest.chance;

  const Totals totals(output, key.prints, taken);
  Finding finding = totals.compared(total_lines(meant, program, figures));
  if (!passes(finding) || figures.leeway.empty() || some_run_has(totals, figures, meant, program))
    return finding;
  return Contradiction{totals.lines()};
}

LineCount counted_as_it_is(const Output& output, const Task& meant, const Program& program) {
  const NearestRun nearest(output, meant, program);
  std::vector<bool> taken(output.lines().size());
  LineCount count;
  for (std::size_t kind = 0; kind < program.step_lines().size(); ++kind)
    count_step_lines(output, program.step_lines()[kind], nearest.step_lines()[kind], nearest.key,
                     taken, count);

  const Totals totals(output, nearest.key.prints, taken);
  const std::vector<WantedLine> wanted = total_lines(meant, program, nearest.figures);
  for (std::size_t position = 0; position < wanted.size(); ++position) {
    if (wanted[position].is_for_others()) continue;
    const Finding finding = totals.compared(wanted, position);
    ++count.expected;
    if (passes(finding)) ++count.right;
    if (!passes(finding) && count.wants_mistakes()) count.mistakes.push_back(finding);
  }

  if (!passes(nearest.chance)) count.right = 0;  // One wrong line must not hide that.
  return count;
}

/// The output without a prompt before the first line of some kind, for each kind that has one.
std::vector<Output> without_prompts(const Output& output, const Task& meant,
                                    const Program& program) {
  std::vector<Output> all;
  for (const std::vector<WantedLine>& kind : key_for(meant, program).step_lines) {
    if (kind.empty()) continue;
    if (auto rest = output.without_prompt(Pattern(*kind.front().line, kind)))
      all.push_back(std::move(*rest));
  }
  return all;
}

}  // namespace

Finding judged(const Output& output, const Task& meant, const Program& program) {
  Finding finding = judged_as_it_is(output, meant, program);
  if (passes(finding)) return finding;

  for (const Output& rest : without_prompts(output, meant, program)) {
    if (passes(judged_as_it_is(rest, meant, program))) return Passed{};
  }
  return finding;
}

LineCount counted_lines(const Output& output, const Task& meant, const Program& program) {
  LineCount best = counted_as_it_is(output, meant, program);
  for (const Output& rest : without_prompts(output, meant, program))
    best = std::ranges::max(best, counted_as_it_is(rest, meant, program), {}, &LineCount::right);
  return best;
}

}  // namespace pagelab
