#include <map>

#include "analysis/disk/least_cost.hpp"
#include "analysis/disk/schedules.hpp"
#include "tests/inputs.hpp"
#include "tests/lab/asking.hpp"

namespace pagelab {
namespace {

/// Tries every victim at every fault. A memory says of each of its pages whether it is dirty.
double brute_force(const References& references, std::size_t frames, double write_cost) {
  using Held = std::map<Page, bool>;
  std::map<Held, double> costs{{{}, 0}};

  for (const Reference& access : references) {
    std::map<Held, double> next;
    const auto reach = [&](Held held, double cost) {
      held[access.page] = held[access.page] || access.writes();
      next[held] = next.contains(held) ? std::min(next[held], cost) : cost;
    };
    for (const auto& [held, cost] : costs) {
      if (held.contains(access.page) || held.size() < frames) {
        reach(held, cost + (held.contains(access.page) ? 0 : 1));
        continue;
      }
      for (const auto& [victim, dirty] : held) {
        Held others = held;
        others.erase(victim);
        reach(others, cost + 1 + (dirty ? write_cost : 0));
      }
    }
    costs = next;
  }

  double least = INFINITY;
  for (const auto& [held, cost] : costs) least = std::min(least, cost);
  return least;
}

DiskProblem problem_of(const References& references, std::uint32_t frames, double write_cost) {
  DiskProblem problem{{}, frames, write_cost};
  for (auto now = references.begin(); now != references.end(); ++now) {
    const auto next = std::ranges::find(now + 1, references.end(), now->page, &Reference::page);
    problem.visits.push_back(
        {static_cast<std::uint32_t>(next - references.begin()), now->writes()});
  }
  return problem;
}

}  // namespace

TEST_CASE("The least disk cost equals that of brute force") {
  Random random(Seed{25});
  for (int round = 0; round < 120; ++round) {
    const References references = random_refs(random, 40, 6);
    const std::uint32_t frames = 1 + round % 4;
    const double write_cost = std::array{0.0, 0.25, 1.0, 2.0, 10.0}[round % 5];
    CAPTURE(spelled(references), frames, write_cost);

    Input input = input_of(references);
    const CostBounds found = least_disk_cost(input, frames, write_cost);
    REQUIRE(found.low == brute_force(references, frames, write_cost));
    REQUIRE(found.high == found.low);
  }
}

TEST_CASE("Any rents give a lower bound, a real schedule and an exact search") {
  Random random(Seed{26});
  for (int round = 0; round < 60; ++round) {
    const References references = random_refs(random, 40, 6);
    const std::uint32_t frames = 1 + round % 4;
    const double least = brute_force(references, frames, 3);
    const DiskProblem problem = problem_of(references, frames, 3);
    CAPTURE(spelled(references), frames);

    Rents rents(problem);
    for (const double step : {0.0, 3.0, 1.0, 0.3, 0.3, 0.1, 0.1}) {
      rents.adjust(step);
      REQUIRE(rents.least_from(0) <= least + 1e-9);
      REQUIRE(greedy_cost(problem, rents) >= least);
    }
    REQUIRE(searched_cost(problem, rents, least + 0.5) == least);
    REQUIRE(searched_cost(problem, rents, least - 0.5) == INFINITY);
  }
}

TEST_CASE("The bounds on the disk cost stay close when a write is dear") {
  Random random(Seed{3});
  Input input = input_of(random_refs(random, 1000, 100), {});
  const CostBounds bounds = least_disk_cost(input, 30, 10'000);
  CHECK(bounds.high < 1.3 * bounds.low);
}

TEST_CASE("Landlord keeps the bound when writes cost, and LRU does not") {
  Random random(Seed{27});
  for (int round = 0; round < 40; ++round) {
    const std::string text = spelled(random_refs(random, 150, 3 + round % 4));
    const Json results =
        results_of(fmt::format("workload: {{refs: {}}}\npolicies: landlord\nframes: "
                               "1..4\nopt_frames: 1..4\nwrite_cost: {}",
                               text, 1 + round % 7));
    for (const Json& result : results) REQUIRE(result["within_disk_bound"] == true);
  }

  std::string loop;
  for (int lap = 0; lap < 50; ++lap) loop += "1w 2 3 ";
  const Json results =
      results_of("workload: {refs: " + loop +
                 "}\npolicies: [landlord, lru]\nframes: 2\nopt_frames: 2\nwrite_cost: 10");
  CHECK(results[0]["disk_limit"] == 2 * (101 + 2 * 10));
  CHECK(results[1]["disk_cost"] == 150 + 50 * 10);
  CHECK(results[1]["disk_bound"].is_null());
}

TEST_CASE("The least disk cost heeds a preload and uncounted fills") {
  const std::string base = "policies: lru\nframes: 2\nopt_frames: 2\nwrite_cost: 10\n";
  const auto least = [&](const std::string& more) {
    return results_of(base + more)[0]["opt_disk_cost"];
  };

  CHECK(least("workload: {refs: 1w 2 3 2 1}") == 4);
  CHECK(least("workload: {refs: 1w 2 3 2 1}\ncount_fills: false") == 2);
  CHECK(least("workload: {refs: 2 3 2 3}\npreload: 1w") == 4);
  CHECK(least("workload: {refs: 2 3 2 3}\npreload: 1") == 2);

  TestHost host;
  CHECK(host.json(base + "workload: {refs: 1w 2 3}\nwarmup: 1")["results"][0]["opt_disk_cost_low"]
            .is_null());
  CHECK_HAS(host.notices, "the least disk cost is found only");
  CHECK_HAS(refusal_of("workload: {refs: 1}\nframes: 1\nwrite_cost: 0.0001"), "three decimals");
}

TEST_CASE("Young's bound lies above every exact ratio of random marking") {
  const Json results =
      results_of("policies: random-mark\nframes: 2..9\nopt_frames: 1..9", ratio_analysis());
  for (const Json& result : results) {
    const Words fraction = split(result["ratio"].get<std::string>(), "/");
    const double ratio =
        std::stod(fraction[0]) / (fraction.size() > 1 ? std::stod(fraction[1]) : 1);
    REQUIRE(result.contains("young_bound") == (result["opt_frames"] < result["frames"]));
    CHECK(ratio <= result.value("young_bound", ratio));
  }

  const Json run =
      results_of("workload: {refs: 1}\npolicies: random-mark\nframes: 20\nopt_frames: [10, 18]");
  CHECK(run[0]["young_bound"] == 2);
  CHECK(run[1]["young_bound"].get<double>() == Approx(3.9371).margin(1e-4));
}

}  // namespace pagelab
