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

/// `key` is the reference's own, and gives the shapes of the lines.
Claims claims_in(const Output& output, const AnswerKey& key, const Program& program,
                 bool has_names);

}  // namespace pagelab
