#include "analysis/classic/problem.hpp"
#include "lab/analyses/analyses.hpp"

namespace pagelab {

Json solve_classic(const std::string& text) {
  if (text.empty()) fail("give one of: {}", join(names_of(classic_problems()), ", "));
  const Call call = parse_call(text);
  const Problem& problem = named("problem", call.name, classic_problems());
  const Options options = call.options(problem.options);
  Json results = Json::array();
  for (const auto& [strategy, given, worst, known] : problem.solve(options)) {
    results.push_back({{"strategy", strategy},
                       {"input", given.input},
                       {"online", number(given.online)},
                       {"offline", number(given.offline)},
                       {"ratio", number(given.ratio())},
                       {"worst_input", worst.input},
                       {"worst_ratio", number(worst.ratio())},
                       {"known_ratio", known}});
  }
  return {{"name", problem.summary}, {"results", results}};
}

}  // namespace pagelab
