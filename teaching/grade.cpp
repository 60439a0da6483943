#include "teaching/grade.hpp"

namespace pagelab {

/// Everything is marked as text, so that nothing a student wrote is shown as HTML.
Json gradescope_json(const std::vector<Check>& checks) {
  Json tests = Json::array();
  double total = 0;
  for (const Check& check : checks) {
    total += check.score;
    tests.push_back({{"name", check.name},
                     {"name_format", "text"},
                     {"score", number(check.score)},
                     {"max_score", 1},
                     {"status", check.passed ? "passed" : "failed"},
                     {"output", check.message},
                     {"output_format", "text"}});
  }
  return {{"score", number(total)}, {"tests", tests}};
}

Json grades_json(const Scenario& scenario, const std::vector<Check>& checks,
                 const Words& warnings) {
  Json results = Json::array();
  for (const Check& check : checks) {
    results.push_back({{"student", check.student},
                       {"check", check.name},
                       {"passed", check.passed},
                       {"score", number(check.score)},
                       {"message", check.message}});
  }
  Json found{{"results", results}};
  if (scenario.name()) found["name"] = *scenario.name();
  return answer_json("grade", found, warnings);
}

}  // namespace pagelab
