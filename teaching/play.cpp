#include "teaching/play.hpp"

#include <algorithm>

#include "analysis/futures.hpp"

namespace pagelab {

namespace {

struct VictimNoter final : Observer {
  const Pager* pager = nullptr;
  Move move;

  void evicting(Frame frame) override {
    if (move.kind != Move::Kind::eviction)
      move = {Move::Kind::eviction, pager->table().page(frame)};
  }
};

Future future_of(const Exercise& exercise) {
  Recording recording;
  recording.append(exercise.references);
  return foresee(recording, exercise.preload);
}

}  // namespace

std::vector<Move> play(const PolicyChoice& policy, const Exercise& exercise) {
  const Future future = policy.needs_future() ? future_of(exercise) : Future();
  const std::unique_ptr<Pager> pager = policy.make(exercise.frames, exercise.seed, &future);
  for (const Page page : exercise.preload) pager->preload(page);
  VictimNoter noter;
  noter.pager = pager.get();
  std::vector<Move> moves;
  for (const Reference& access : exercise.references) {
    const Frame frame = pager->table().find(access.page);
    noter.move = {frame == no_frame ? Move::Kind::fill : Move::Kind::hit};
    pager->access(access.page, frame, access.writes(), noter);
    moves.push_back(noter.move);
  }
  return moves;
}

std::size_t faults_in(const std::vector<Move>& moves) {
  return moves.size() -
         static_cast<std::size_t>(std::ranges::count(moves, Move::Kind::hit, &Move::kind));
}

}  // namespace pagelab
