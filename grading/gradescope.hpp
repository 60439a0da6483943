#pragma once

#include "grading/budget.hpp"
#include "lab/grade_settings.hpp"
#include "lab/json.hpp"
#include "lab/records/grades.hpp"

namespace pagelab {

/// What fits in Gradescope's usual 10 minutes and 768 MB, or in what the lab states. So many
/// `seconds_spent` have gone already.
Budget gradescope_budget(const GradeSettings& grade, double seconds_spent);

/// Its results.json.
Json gradescope_json(const Grades& grades, Reveal show_hidden);

}  // namespace pagelab
