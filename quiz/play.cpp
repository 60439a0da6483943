#include "quiz/play.hpp"

#include <algorithm>

#include "analysis/futures.hpp"
#include "kernel_sim/starting_memory.hpp"

namespace pagelab {

std::unique_ptr<Pager> pager_for(const PolicyChoice& policy, const Exercise& exercise,
                                 Future& future) {
  if (policy.needs_future()) {
    Recording recording;
    recording.append(exercise.references);
    future = foresee(recording, exercise.preload);
  }
  std::unique_ptr<Pager> pager = policy.make(exercise.frames, {}, &future);
  preload(*pager, exercise.frames, *policy.kind, {.preload = exercise.preload});
  return pager;
}

std::vector<Move> play(const PolicyChoice& policy, const Exercise& exercise) {
  Future future;
  EventLog log;
  log.keep(EventLog::Keeps::entries);
  pager_for(policy, exercise, future)->run(exercise.references, log);

  std::vector<Move> moves(exercise.references.size(), {Move::Kind::hit});
  for (const auto& [kind, cause, page] : log.entries) {
    Move& move = moves[cause];
    if (kind == Event::fault) move = {Move::Kind::fill};
    if (kind == Event::eviction && move.kind != Move::Kind::eviction)
      move = {Move::Kind::eviction, page.page};
  }
  return moves;
}

std::size_t faults_in(const std::vector<Move>& moves) {
  return moves.size() -
         static_cast<std::size_t>(std::ranges::count(moves, Move::Kind::hit, &Move::kind));
}

}  // namespace pagelab
