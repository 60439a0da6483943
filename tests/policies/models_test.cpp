#include "tests/inputs.hpp"
#include "tests/policies/naive/model.hpp"

namespace pagelab {
namespace {

naive::Models all_models() {
  naive::Models all = naive::classic_models();
  for (naive::Models more : {naive::bit_models(), naive::modern_models(), naive::theory_models()})
    all.merge(more);
  return all;
}

naive::Pages pages_in(const Pager& pager, std::uint32_t frames) {
  naive::Pages pages(frames, naive::nothing);
  for (std::uint32_t i = 0; i < pager.table().frames_used(); ++i) {
    if (pager.table().entry(Frame{i}).present)
      pages[i] = static_cast<int>(pager.table().page(Frame{i}));
  }
  return pages;
}

Future future_by_search(const naive::Pages& script) {
  Future future;
  for (auto now = script.begin(); now != script.end(); ++now) {
    const auto next = std::find(now + 1, script.end(), *now);
    future.next.push_back(next == script.end() ? Future::never : next - script.begin() + 1);
  }
  return future;
}

/// Plays one random input on both, with some pages leaving as if their process had exited.
void play_both(const std::string& policy, naive::Model& model, std::uint32_t frames, double exits,
               Random& random) {
  const References references =
      random_refs(random, 150 + 25 * frames, frames + 1 + random.below(4 * frames));
  naive::Pages script;
  for (const Reference& each : references)
    script.push_back(random.chance(exits) ? naive::nothing : static_cast<int>(each.page));
  const Future future = future_by_search(script);
  std::unique_ptr<Pager> pager = parse_policy(policy).make(frames, {}, &future);
  model.start(static_cast<int>(frames), script);

  for (std::size_t step = 0; step < script.size(); ++step) {
    const naive::Pages before = pages_in(*pager, frames);
    if (script[step] != naive::nothing) {
      pager->run({&references[step], 1});
      model.access(script[step], references[step].writes(),
                   before[raw(pager->table().find(references[step].page))]);
    } else {
      const std::uint64_t frame = random.below(frames);
      if (before[frame] != naive::nothing) pager->discard(static_cast<Frame>(frame));
      pager->begin_event();
      for (Frame surplus = pager->tick(); surplus != no_frame; surplus = pager->surplus()) {
        pager->evict(surplus);
        pager->free(surplus);
      }
      model.exit(before[frame]);
    }
    if (pages_in(*pager, frames) != model.frames) {
      CAPTURE(policy, frames, step, script);
      REQUIRE(pages_in(*pager, frames) == model.frames);
    }
    if (step % 50 == 0) pager = pager->clone();
  }
  CAPTURE(policy, frames);
  REQUIRE(pager->counters().writebacks == static_cast<std::uint64_t>(model.writebacks));
}

void play_all(double exits) {
  Random random(Seed{1});
  for (const auto& [policy, make] : all_models()) {
    for (const std::uint32_t frames : {1, 1, 2, 2, 3, 3, 4, 4, 5, 8, 11, 16}) {
      if (can_run(policy, frames)) play_both(policy, *make(), frames, exits, random);
    }
  }
}

}  // namespace

TEST_CASE("Every policy has a naive model") {
  Words modelled;
  for (const auto& [policy, make] : all_models()) modelled.push_back(parse_call(policy).name);
  for (const PolicyKind& kind : built_in_policies()) {
    CAPTURE(kind.info.name);
    CHECK(contains(modelled, kind.info.name));
  }
}

TEST_CASE("Every policy matches its model after every reference") { play_all(0); }

TEST_CASE("Every policy matches its model when processes exit") { play_all(0.08); }

}  // namespace pagelab
