#include "quiz/outcome.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

namespace pagelab {
namespace {

/// A set of times fits in one word, so no step below needs a loop.
constexpr std::size_t longest_quick = 63;
constexpr std::size_t most_quick_pages = 64;
using Times = std::uint64_t;
using ByPage = std::array<std::uint8_t, most_quick_pages>;

Times only(std::size_t time) { return Times{1} << time; }

/// A page leaves at the k-th fault after its own.
Tally fifo_tally(Batch references, std::size_t k) {
  ByPage leaves_at{};
  Tally tally;
  for (const Reference& each : references) {
    std::uint8_t& leaves = leaves_at[raw(each.page)];
    const bool absent = tally.faults >= leaves;
    tally.faults += absent ? 1 : 0;
    leaves = absent ? static_cast<std::uint8_t>(tally.faults + k) : leaves;
  }
  return tally;
}

/// Memory is the set of its pages' last uses, which count from 1.
Tally lru_tally(Batch references, std::size_t k) {
  ByPage last_use{};
  Times resident = 0;
  Tally tally;
  for (std::uint8_t now = 0; const Reference& each : references) {
    const Times own = resident & only(std::exchange(last_use[raw(each.page)], ++now));
    const Times oldest = tally.faults >= k ? resident & -resident : 0;
    resident ^= only(now) | (own != 0 ? own : oldest);
    tally.faults += own == 0 ? 1 : 0;
  }
  return tally;
}

/// Memory is the set of its pages' next uses, and a count of the pages that have none.
Tally opt_tally(Batch references, std::size_t k) {
  ByPage met_at{};
  std::array<std::uint8_t, longest_quick> next_use{};  // 0 for never.
  for (std::size_t now = references.size(); now-- > 0;)
    next_use[now] = std::exchange(met_at[raw(references[now].page)], now);

  Times awaited = 0;
  std::size_t done_with = 0;
  Tally tally;
  for (std::size_t now = 0; now < references.size(); ++now) {
    const bool faults = (awaited & only(now)) == 0;
    if (faults && tally.faults >= k) {
      tally.hangs_on_tie |= done_with > 1;
      if (done_with == 0) awaited ^= std::bit_floor(awaited);
      done_with -= done_with > 0 ? 1 : 0;
    }
    tally.faults += faults ? 1 : 0;
    awaited |= only(next_use[now]) & ~only(0);
    done_with += next_use[now] == 0 ? 1 : 0;
  }
  return tally;
}

}  // namespace

Tally played_outcome(const Matchup& of, const std::vector<Convention>& tie_breaks,
                     const std::vector<Reference>& references) {
  const Exercise exercise{references, {}, of.frames};
  const std::vector<Move> moves = play(*of.policy, exercise);
  const auto differs = [&](const Convention& other) {
    return play(other.policy, exercise) != moves;
  };

  const auto evictions = std::ranges::count(moves, Move::Kind::eviction, &Move::kind);
  return {faults_in(moves), static_cast<std::size_t>(evictions),
          std::ranges::any_of(tie_breaks, differs)};
}

std::optional<Tally> quick_outcome(const Matchup& of, const std::vector<Reference>& references) {
  const auto is_low = [](const Reference& each) { return raw(each.page) < most_quick_pages; };
  if (references.size() > longest_quick || !std::ranges::all_of(references, is_low))
    return std::nullopt;

  const std::size_t k = std::min<std::size_t>(of.frames, longest_quick);
  Tally tally;
  switch (of.policy->info().shortcut) {
    case Shortcut::fifo_counts: tally = fifo_tally(references, k); break;
    case Shortcut::lru_stack: tally = lru_tally(references, k); break;
    case Shortcut::opt_stack: tally = opt_tally(references, k); break;
    default: return std::nullopt;
  }
  tally.evictions = tally.faults - std::min(tally.faults, k);
  return tally;
}

}  // namespace pagelab
