// Holds a student's code against a reference, and looks for the reason if it fails.
#pragma once

#include "grading/budget.hpp"
#include "grading/plan.hpp"
#include "grading/verdict.hpp"

namespace pagelab {

/// What a submission did on one input. It can be held against the answers of that task, or of a
/// slip of it.
struct Attempt {
  std::function<Finding(const Task& meant)> judge;
  std::function<LineCount(const Task& meant)> count_lines = {};  // If it printed any.
};

/// Code of a student's that has been built.
class Submission {
 public:
  virtual ~Submission() = default;

  virtual Attempt attempt(const Task& task) = 0;
  /// The same for the check's own input, which may get a closer look.
  virtual Attempt careful_attempt(const Task& task) { return attempt(task); }

  /// Whether a `variant` of the check's `own` task is a fair question.
  virtual bool can_be_asked(const Task& /*variant*/, const Task& /*own*/) const { return true; }

  /// How the student can try a small `task` again, if there is a way to say that.
  virtual std::optional<ShortInput> as_short_input(const Task& task) const = 0;
};

/// Whether it passes a check and its probes, with no search for the reason.
bool gets_mark(Submission& submission, const PlannedCheck& check);

/// One check for each of the plan's.
std::vector<Check> examine(Submission& submission, const Plan& plan, const GradeSettings& grade,
                           Budget& budget);

/// The same for a submission that fails them all for one `reason`.
std::vector<Check> fail_all(const Plan& plan, const Finding& reason);

}  // namespace pagelab
