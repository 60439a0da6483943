#pragma once

#include "quiz/quiz.hpp"

namespace pagelab {

/// Under OPT, any page that is never used again is a right victim. This gives the `question` with
/// the answer that breaks those ties as the student's `given` rows do, which have no blank column.
Question with_ties_of(const Rows& given, Question question);

}  // namespace pagelab
