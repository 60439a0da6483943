#pragma once

#include "grading/program/answer_key.hpp"

namespace pagelab {

/// What a program prints that does just as `task` does, with "..." for {_} and for the figures of
/// policies that are not shown.
std::string sample_output(const Task& task, const Program& program, const IsShown& is_shown);

}  // namespace pagelab
