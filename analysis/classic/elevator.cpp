#include "analysis/classic/problem.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "support/error.hpp"

namespace pagelab {

namespace {

std::vector<StrategyReport> solve_elevator(const Options& options) {
  const std::uint64_t floors = options.count("floors");
  const std::uint64_t longest = options.count("bound") - 1;
  if (options.count("wait") > longest)
    fail("the elevator comes within bound - 1 = {} minutes", longest);
  const auto report = [&](std::string name, std::string known, const auto& minutes) {
    const auto play = [&](std::uint64_t wait) {
      return Bout{fmt::format("wait={}", wait), static_cast<double>(minutes(wait)),
                  static_cast<double>(std::min(wait + 1, floors))};
    };
    return StrategyReport{std::move(name), play(options.count("wait")), worst_of(0, longest, play),
                          std::move(known)};
  };
  const std::uint64_t patience = options.given("patience") ? options.count("patience") : floors;
  return {
      report("stairs", "k", [&](std::uint64_t) { return floors; }),
      report("wait", "B/k", [](std::uint64_t wait) { return wait + 1; }),
      report(fmt::format("wait {}, then walk", patience), "2 at p = k",
             [&](std::uint64_t wait) { return wait <= patience ? wait + 1 : patience + floors; })};
}

}  // namespace

Problem elevator_problem() {
  return {"elevator",
          "Climb k floors at one a minute, or wait for an elevator that takes one minute.",
          {Option::count("floors", 10, 1, 1e6, "k"),
           Option::count("bound", 300, 1, 1e6, "B: the elevator comes within B - 1 minutes"),
           Option::count("wait", 15, 0, 1e6, "the input: when it comes"),
           Option::count("patience", 10, 0, 1e6, "p: minutes to wait; k unless given")},
          solve_elevator};
}

}  // namespace pagelab
