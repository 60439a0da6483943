#include "tests/shell.hpp"

namespace pagelab {

TEST_CASE("The bounds of a sampled curve hold at a cliff, and are narrow away from it") {
  const Shell shell;
  for (const std::string seed : {"1", "2", "3"}) {
    const auto curve = shell.results(
        "pagelab curve --generate loop:pages=20000:length=400000 --policy lru --sample 0.05 "
        "--frames 19900,20100,30000 --seed " +
        seed)[0];
    CHECK(curve["faults_high"][0] == 400'000);
    CHECK(curve["faults_low"][1] <= 20'000);
    CHECK(curve["faults_low"][2] > 17'000);
    CHECK(curve["faults_high"][2] < 23'000);
  }
}

TEST_CASE("A policy that a sample cannot estimate gets its exact curve") {
  const Shell shell;
  const std::string curve =
      "pagelab curve --generate zipf:pages=9000:length=30000 --frames 2000 --policy ";
  const std::string policies =
      "working-set,clock,blind-oracle:noise=9,mru,sieve,lfu,lookahead:depth=0";
  const auto exact = shell.results(curve + policies);
  const auto sampled = shell.results(curve + policies + " --sample 0.1");
  for (const int i : {0, 2, 3, 4, 5}) CHECK(sampled[i] == exact[i]);
  for (const int i : {1, 6}) CHECK(sampled[i]["sample"] == 0.1);
  CHECK_HAS(shell.out(curve + "mru,clock --sample 0.1"), "are estimates");
}

TEST_CASE("A sample keeps the pages of two units apart") {
  const Shell shell;
  shell.out(
      "for lap in 1 2 3; do for unit in 0 1; do seq -f $unit,%.0f,512,R,0 0 8 39999; done; done "
      ">t.spc");
  const std::string curve =
      "pagelab curve --trace t.spc --policy lru --frames 7000,14000 --sample ";

  const auto estimate = shell.results(curve + "0.1")[0];
  CHECK(estimate["faults_low"][0] > 25'000);
  CHECK(estimate["faults_low"][1] <= 10'000);
  CHECK(estimate["faults_high"][1] >= 10'000);
  // Too few pages are picked, so this one is exact.
  CHECK(shell.results(curve + "0.01")[0]["faults"] == nlohmann::json{30'000, 10'000});
}

}  // namespace pagelab
