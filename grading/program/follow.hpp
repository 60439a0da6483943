// Where several victims are right, a program's lines for steps are held against its own choices.
#pragma once

#include "grading/program/output.hpp"

namespace pagelab {

bool needs_following(const RunSpec& run, const Program& program);

/// Throws unless the lab's lines say enough to follow a program through `task`.
void require_followable(const Task& task, const Program& program);

/// Whether the lines for steps say which page left, and whether they say which steps fault.
bool shows_victims(const Program& program);
bool shows_faults(const Program& program);

/// A run with the victims that a program tells of, wherever the policy allows them.
struct Followed {
  Steps steps;
  Json values;  // As result_values gives them.
  std::vector<std::uint64_t> picks_by_frame;
};

Followed follow(const Task& task, const Program& program, const Output& output);

}  // namespace pagelab
