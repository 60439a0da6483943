// What a program's lines for steps say of its own run.
#pragma once

#include "grading/program/output.hpp"

namespace pagelab {

/// What one of a program's lines says. Pages and frames are as plain_label gives them.
struct Claim {
  std::optional<bool> fault;
  std::optional<std::string> victim;
  std::optional<std::string> frame;
  std::optional<Words> resident;
};

/// For each occasion, in order.
using Claims = std::map<Occasion, std::vector<Claim>>;

/// Lines of which just one comes on each `occasion`, so that the nth of them tells of the nth.
struct Telling {
  Occasion occasion;
  std::size_t kind;  // Their place among the program's step_lines.
  std::vector<const LineTemplate*> lines;
  bool tells_victim;
};

const std::vector<Telling>& tellings_for(const Task& task, const Program& program);

Claims claims_in(const Output& output, const Task& task, const Program& program);

}  // namespace pagelab
