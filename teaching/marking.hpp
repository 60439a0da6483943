// One answer held against its question. An answer has the shape of Question::answer.
#pragma once

#include "teaching/quiz.hpp"

namespace pagelab {

struct Marking {
  bool passed = false;
  std::vector<std::vector<bool>> cells = {};  // Which are right, without the rows' labels.
  std::string message = {};
};

std::string plain_cell(const std::string& cell);

Marking mark_answer(const Rows& answer, const Question& question);

/// The share of its point that an answer earns.
double score_answer(const Rows& answer, const Question& question, Credit credit);

/// For an unfinished answer: the reason behind the first filled cell that is wrong, or "".
std::string hint_for(const Rows& answer, const Question& question);

}  // namespace pagelab
