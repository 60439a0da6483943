#include "analysis/curves/curves.hpp"

#include <numeric>
#include <set>

#include "analysis/curves/sampled.hpp"
#include "tests/inputs.hpp"

namespace pagelab {

TEST_CASE("One-pass curves equal separate runs at every k") {
  Random random(Seed{1});
  for (int round = 0; round < 24; ++round) {
    const std::uint32_t pages = 2 + 2 * round;
    const References references = random_refs(random, round % 8 == 7 ? 12'000 : 300, pages);
    KernelConfig config;
    config.counting.warmup = round % 3 == 1 ? 50 : 0;
    config.counting.count_fills = round % 10 != 9;
    CurvePlan plan{
        {find_policy("lru"), find_policy("opt"), find_policy("clock"), find_policy("fifo"),
         parse_policy("clock:load_bit=0"), parse_policy("clock:period=7")},
        std::vector<std::uint32_t>(round % 2 == 0 ? 70 : 5)};
    std::iota(plan.frames.begin(), plan.frames.end(), 1);
    Input input = input_of(references, config);
    const Curves curves = find_curves(input, plan);
    for (std::size_t i = 0; i < plan.policies.size(); ++i) {
      for (const std::uint32_t k : plan.frames) {
        CAPTURE(round, i, k);
        REQUIRE(curves.faults[i][k - 1] == faults(plan.policies[i].label(), k, references, config));
      }
    }
  }
}

TEST_CASE("Every policy's curve on numbered pages equals its separate runs") {
  Random random(Seed{4});
  for (const PolicyKind& kind : built_in_policies()) {
    for (const std::uint64_t warmup : {0, 41}) {
      References references;
      for (const Reference& each : random_refs(random, 250, 20)) {
        references.push_back(each);
        while (random.below(3) == 0)
          references.push_back(access_to(each.page, random.below(2) == 0));
      }
      KernelConfig config;
      config.counting.warmup = warmup;
      Input input = input_of(references, config);
      const CurvePlan plan{{find_policy(kind.info.name)}, {}};
      const Curves curves = find_curves(input, plan);
      for (std::size_t i = 0; i < curves.frames.size(); ++i) {
        CAPTURE(kind.info.name, warmup, curves.frames[i]);
        Input alone = input_of(references, config);
        REQUIRE(curves.faults[0][i] ==
                compare(alone, {{{&plan.policies.front(), curves.frames[i]}}}).front().run->faults);
      }
    }
  }
}

TEST_CASE("The OPT curve is exact at scattered sizes, on many pages") {
  Random random(Seed{5});
  const References references = random_refs(random, 300'000, 9000);
  KernelConfig config;
  config.counting.warmup = 1000;
  Input input = input_of(references, config);
  const CurvePlan plan{{find_policy("opt")}, {1, 2, 70, 71, 1100, 5000, 20'000}};
  const Curves curves = find_curves(input, plan);
  for (std::size_t i = 0; i < plan.frames.size(); ++i)
    CHECK(curves.faults[0][i] == faults("opt", plan.frames[i], references, config));
}

TEST_CASE("A sample estimates large sizes, and leaves out small ones") {
  Random random(Seed{6});
  References references;
  for (int i = 0; i < 300'000; ++i) references.push_back(access_to(Page{random.below(30'000)}));
  KernelConfig config;
  config.counting.warmup = 100'000;
  Input input = input_of(references, config);
  const Curves curves = sample_curves(input, {{find_policy("clock")}, {9, 5000, 15'000}}, 0.2);
  REQUIRE(curves.frames == std::vector<std::uint32_t>{5000, 15'000});
  CHECK(curves.sample == 0.2);
  for (std::size_t i = 0; i < curves.frames.size(); ++i) {
    const auto exact = static_cast<double>(faults("clock", curves.frames[i], references, config));
    CHECK(std::abs(static_cast<double>(curves.faults[0][i]) - exact) < 0.04 * 200'000);
  }
}

TEST_CASE("A trace with too few pages to sample gets its exact curve") {
  Input input = input_of(refs("1 2 3 4 1 2 5 1 2 3 4 5"));
  const Curves curves = sample_curves(input, {{find_policy("fifo")}, {}}, 0.01);
  CHECK(!curves.sample);
  CHECK(curves.faults[0] == std::vector<std::uint64_t>{12, 12, 9, 10, 5});
}

TEST_CASE("The LRU curve is exact on many pages") {
  Random random(Seed{2});
  const References references = random_refs(random, 200'000, 30'000);
  Input input = input_of(references);
  const CurvePlan plan{{find_policy("lru")}, {70, 1100, 20'000}};
  const Curves curves = find_curves(input, plan);
  for (std::size_t i = 0; i < plan.frames.size(); ++i)
    CHECK(curves.faults[0][i] == faults("lru", plan.frames[i], references));
}

TEST_CASE("A curve finds Belady's anomaly and the frames that match OPT") {
  Input input = input_of(refs("1 2 3 4 1 2 5 1 2 3 4 5"));
  const Curves curves = find_curves(input, {{find_policy("fifo")}, {}, {3}});
  CHECK(curves.frames == std::vector<std::uint32_t>{1, 2, 3, 4, 5});
  CHECK(curves.anomalies(0) == std::vector<std::uint32_t>{4});
  CHECK(curves.fewest_frames(0, curves.opt_faults[0]) == 5U);
}

TEST_CASE("The working-set size is the number of pages in the window") {
  Random random(Seed{3});
  const References references = random_refs(random, 500, 30);
  Input input = input_of(references);
  const Curves curves = find_curves(input, {{find_policy("lru")}, {1}, {}, {}, 20});
  REQUIRE(curves.locality->working_sets.front().points().size() == 25);
  for (const auto& [time, size] : curves.locality->working_sets.front().points()) {
    std::set<Page> window;
    for (const Reference& each : Batch(references).subspan(time - 20, 20)) window.insert(each.page);
    CHECK(size == window.size());
  }
}

}  // namespace pagelab
