#include "teaching/play.hpp"

#include <algorithm>

#include "workloads/next_uses.hpp"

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
  NextUses uses(exercise.references.size(), exercise.preload);
  uses.add(exercise.references);
  return {std::move(uses.next), uses.first};
}

PolicyChoice with(const PolicyChoice& policy, const std::string& name, const std::string& value) {
  PolicyChoice changed{policy.kind, Options(policy.info().options)};
  for (const Option& option : policy.info().options)
    changed.options.set(option.name,
                        option.name == name ? value : policy.options.text(option.name));
  return changed;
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

std::vector<Convention> other_conventions(const PolicyChoice& policy) {
  std::vector<Convention> others;
  for (const Option& option : policy.info().options) {
    const std::string& value = policy.options.text(option.name);
    if (option.name == "load_bit") {
      others.push_back({value == "1" ? "R clear on load" : "R set on load",
                        with(policy, option.name, value == "1" ? "0" : "1")});
    }
    for (const std::string& tie : option.name == "tie" ? option.choices : Words()) {
      if (tie != value) others.push_back({"ties broken by " + tie, with(policy, option.name, tie)});
    }
  }
  return others;
}

std::vector<Convention> likely_mistakes(const PolicyChoice& policy) {
  std::vector<Convention> others = other_conventions(policy);
  for (const char* name : {"fifo", "lru", "opt", "mru", "lifo", "clock", "lfu"}) {
    if (policy.info().name != name)
      others.push_back({fmt::format("the policy {}", name), find_policy(name)});
  }
  return others;
}

}  // namespace pagelab
