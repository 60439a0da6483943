// The checks of a lab in which students write code.
#pragma once

#include "grading/probes.hpp"
#include "lab/experiment.hpp"

namespace pagelab {

struct PlannedCheck {
  std::string name;
  std::shared_ptr<const Task> task;
  double points = 1;
  bool hidden = false;
  Probes probes = {};
};

using Plan = std::vector<PlannedCheck>;

/// A plug-in is held against one reference, and hears of every event. A program has a check for
/// each policy, and is given only reads and writes.
enum class Graded : std::uint8_t { plugin, program };

/// One check for each input, reference and number of frames.
Plan plan_checks(const Sweep& sweep, const std::vector<PolicyChoice>& references, Graded graded,
                 Host& host);

}  // namespace pagelab
