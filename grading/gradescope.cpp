#include "grading/gradescope.hpp"

#include <algorithm>
#include <array>

#include "support/system.hpp"

namespace pagelab {

Budget gradescope_budget(const GradeSettings& grade, double seconds_spent) {
  constexpr double usual_seconds = 540;
  constexpr std::uint64_t usual_bytes = 640 << 20;  // The rest is for pagelab.
  const std::uint64_t spare = available_memory() / 8 * 7;
  return Budget(grade.total_seconds.value_or(usual_seconds) - seconds_spent,
                std::min(std::max(usual_bytes, grade.bytes), spare));
}

/// Everything is marked as text, so that nothing a student wrote is shown as HTML.
Json gradescope_json(const Grades& grades, Reveal show_hidden) {
  constexpr std::array visibilities{"hidden", "after_due_date",
                                    "after_published"};  // As in Reveal.
  Json tests = Json::array();
  for (const GradeRecord& result : grades.results) {
    tests.push_back({{"name", result.check},
                     {"name_format", "text"},
                     {"score", number(result.score * result.max_points)},
                     {"max_score", number(result.max_points)},
                     {"status", result.passed ? "passed" : "failed"},
                     {"output", result.message},
                     {"output_format", "text"},
                     {"visibility", result.hidden ? visibilities[raw(show_hidden)] : "visible"}});
  }

  double total = 0;
  for (const StudentRecord& student : grades.students) total += student.points;
  return {{"score", number(total)}, {"tests", tests}};
}

}  // namespace pagelab
