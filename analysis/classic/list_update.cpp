#include "analysis/classic/problem.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "support/error.hpp"
#include "support/numbers.hpp"

namespace pagelab {

namespace {

using Items = std::vector<std::size_t>;  // From 0.

enum class Strategy : std::uint8_t { move_to_front, transpose, frequency_count };

Items in_order(std::size_t length) {
  Items items(length);
  std::iota(items.begin(), items.end(), 0);
  return items;
}

class OnlineList {
 public:
  OnlineList(Strategy strategy, std::size_t length, bool free_moves)
      : items(in_order(length)), strategy_(strategy), free_moves_(free_moves), counts_(length) {}

  void search(std::size_t item) {
    auto at = static_cast<std::size_t>(std::ranges::find(items, item) - items.begin());
    cost += static_cast<double>(at + 1);
    ++counts_[item];
    for (; at > 0 &&
           (strategy_ != Strategy::frequency_count || counts_[items[at - 1]] < counts_[item]);
         --at) {
      std::swap(items[at - 1], items[at]);
      cost += free_moves_ ? 0 : 1;
      if (strategy_ == Strategy::transpose) break;
    }
  }

  Items items;
  double cost = 0;

 private:
  Strategy strategy_;
  bool free_moves_;
  Items counts_;
};

double online_cost(Strategy strategy, std::size_t length, bool free_moves, const Items& searches) {
  OnlineList list(strategy, length, free_moves);
  for (const std::size_t item : searches) list.search(item);
  return list.cost;
}

/// The least cost of ending in each order of the list, search by search.
double offline_cost(std::size_t length, bool free_moves, const Items& searches) {
  std::set<std::pair<double, Items>> reached{{0, in_order(length)}};
  for (const std::size_t item : searches) {
    std::map<Items, double> settled;  // Dijkstra over paid swaps.
    while (!reached.empty()) {
      auto [cost, items] = reached.extract(reached.begin()).value();
      if (!settled.try_emplace(items, cost).second) continue;
      for (std::size_t i = 1; i < length; ++i) {
        Items swapped = items;
        std::swap(swapped[i - 1], swapped[i]);
        reached.emplace(cost + 1, swapped);
      }
    }
    for (const auto& [order, cost] : settled) {
      Items items = order;
      auto at = std::ranges::find(items, item);
      const double found = cost + static_cast<double>(at - items.begin()) + 1;
      for (reached.emplace(found, items); free_moves && at != items.begin(); --at) {
        std::iter_swap(at, at - 1);
        reached.emplace(found, items);
      }
    }
  }
  return reached.begin()->first;
}

/// The known ratios show only on long lists, where exact search is out of reach. So the offline
/// side takes the better of two real schedules, and the true ratio is at least the one reported.
Bout hard_bout(Strategy strategy, bool free_moves, bool in_runs) {
  constexpr std::size_t length = 200;
  OnlineList list(strategy, length, free_moves);
  Items searches;
  Items counts(length);
  for (std::size_t i = 0; i < length * length; ++i) {
    searches.push_back(in_runs ? i / length : list.items.back());
    list.search(searches.back());
    ++counts[searches.back()];
  }
  double sorted_once = 0;  // By frequency, paying for each swap.
  for (std::size_t a = 0; a < length; ++a) {
    sorted_once += static_cast<double>(counts[a]);
    for (std::size_t b = a + 1; b < length; ++b)
      sorted_once += static_cast<double>(counts[b] > counts[a] ? counts[a] + 1 : counts[b]);
  }
  return {
      in_runs ? "200 items, each 200 times in turn" : "200 items, always the last", list.cost,
      std::min(sorted_once, online_cost(Strategy::move_to_front, length, free_moves, searches))};
}

std::vector<StrategyReport> solve_list(const Options& options) {
  const std::size_t length = options.count("items");
  const bool free_moves = options.flag("free");
  const std::string text = options.given("searches") ? options.text("searches") : "5 3 4 4";
  Items searches;
  for (const std::string& word : split(text, " ,")) {
    searches.push_back(parse_count(word) - 1);
    if (searches.back() >= length) fail("the list has items 1 to {}, not {}", length, word);
  }
  if (searches.empty() || searches.size() > 1000) fail("give 1 to 1000 searches");
  const double offline = offline_cost(length, free_moves, searches);
  const auto report = [&](Strategy strategy, std::string name, std::string known) {
    return StrategyReport{
        std::move(name),
        {"searches=" + text, online_cost(strategy, length, free_moves, searches), offline},
        worst_of(0, 1, [&](std::uint64_t i) { return hard_bout(strategy, free_moves, i == 1); }),
        std::move(known)};
  };
  return {report(Strategy::move_to_front, "move-to-front", free_moves ? "2" : "4"),
          report(Strategy::transpose, "transpose", "unbounded"),
          report(Strategy::frequency_count, "frequency count", "unbounded")};
}

}  // namespace

Problem list_problem() {
  return {"list",
          "Search a list, where position i costs i and swapping neighbours costs 1.",
          {Option::count("items", 5, 1, 6, "the list starts as 1, 2, ..."),
           Option::text("searches", "the input; 5 3 4 4 unless given"),
           Option::flag("free", false, "moving the found item forward costs nothing")},
          solve_list};
}

}  // namespace pagelab
