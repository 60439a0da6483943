// Other classic online problems, each small enough to check by hand.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "support/options.hpp"

namespace pagelab {

/// One strategy on one input.
struct Bout {
  std::string input;
  double online = 0;
  double offline = 1;

  double ratio() const { return online / offline; }
};

struct StrategyReport {
  std::string strategy;
  Bout given;
  Bout worst;         // Of the inputs that were searched.
  std::string known;  // What theory says the worst ratio is.
};

struct Problem {
  std::string name;
  std::string summary;
  std::vector<Option> options;
  std::vector<StrategyReport> (*solve)(const Options&);
};

Problem elevator_problem();
Problem ski_problem();
Problem list_problem();
Problem cow_path_problem();
Problem schedule_problem();

inline const std::vector<Problem>& classic_problems() {
  static const std::vector<Problem> all{elevator_problem(), ski_problem(), list_problem(),
                                        cow_path_problem(), schedule_problem()};
  return all;
}

/// The first of play(first) to play(last) with the greatest ratio.
template <class Play>
Bout worst_of(std::uint64_t first, std::uint64_t last, const Play& play) {
  Bout worst;
  for (std::uint64_t i = first; i <= last; ++i) {
    if (Bout bout = play(i); bout.ratio() > worst.ratio()) worst = std::move(bout);
  }
  return worst;
}

}  // namespace pagelab
