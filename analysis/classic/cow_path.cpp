#include "analysis/classic/problem.hpp"

#include <fmt/core.h>
#include <cmath>

#include "support/error.hpp"

namespace pagelab {

namespace {

/// Goes 1 to the right, then back and `factor` times as far to the left, and so on.
Bout search(double target, double factor) {
  double walked = 0;
  double turn = 1;
  while (turn / target < 1) {
    walked += 2 * std::abs(turn);
    turn *= -factor;
  }
  return {fmt::format("target={:.10g}", target), walked + std::abs(target), std::abs(target)};
}

std::vector<StrategyReport> solve_cow_path(const Options& options) {
  const double factor = options.real("factor");
  if (std::abs(options.real("target")) < 1) fail("the target must be at least 1 away");
  // The worst targets lie just past a turning point.
  const auto just_missed = [&](std::uint64_t turn) {
    return search(std::pow(-factor, turn) * (1 + 1e-7), factor);
  };
  return {{fmt::format("turn {} times as far out", factor), search(options.real("target"), factor),
           worst_of(0, 20, just_missed), "9 by doubling"}};
}

}  // namespace

Problem cow_path_problem() {
  return {"cow-path",
          "Find a target on a line, at an unknown distance on an unknown side.",
          {Option::real("target", 5, -1e9, 1e9, "the input: its position"),
           Option::real("factor", 2, 1.1, 10, "how much further each sweep goes")},
          solve_cow_path};
}

}  // namespace pagelab
