#include "analysis/classic/problem.hpp"

#include <fmt/core.h>
#include <algorithm>

namespace pagelab {

namespace {

std::vector<StrategyReport> solve_ski(const Options& options) {
  const std::uint64_t rent = options.count("rent");
  const std::uint64_t price = options.count("buy");
  const std::uint64_t break_even = price / rent;
  const auto report = [&](std::uint64_t patience, std::string known) {
    const auto play = [&](std::uint64_t days) {
      const std::uint64_t paid = days <= patience ? days * rent : patience * rent + price;
      return Bout{fmt::format("days={}", days), static_cast<double>(paid),
                  static_cast<double>(std::min(days * rent, price))};
    };
    // Neither cost changes once both have bought.
    return StrategyReport{fmt::format("buy after {} days", patience), play(options.count("days")),
                          worst_of(1, std::max(patience, break_even) + 1, play), std::move(known)};
  };
  return {
      report(0, "b/r"),
      report(options.given("patience") ? options.count("patience") : break_even, "2 at p = b/r")};
}

}  // namespace

Problem ski_problem() {
  return {"ski",
          "Rent skis by the day or buy them; or spin on a lock, or block.",
          {Option::count("rent", 1, 1, 1e6, "r: the cost of a day"),
           Option::count("buy", 10, 1, 1e6, "b: the price"),
           Option::count("days", 15, 1, 1e6, "the input: days of skiing"),
           Option::count("patience", 10, 0, 1e6, "p: days to rent; b/r unless given")},
          solve_ski};
}

}  // namespace pagelab
