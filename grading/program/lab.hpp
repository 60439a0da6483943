// A lab in which students write a whole program.
#pragma once

#include "grading/plan.hpp"
#include "grading/program/program.hpp"
#include "lab/scenario/scenario.hpp"

namespace pagelab {

struct ProgramLab {
  Experiment experiment;
  Plan plan;
  Program program;
};

/// Works out every check's input and answers, so that a mistake in the lab shows at once.
std::shared_ptr<const ProgramLab> read_program_lab(const Scenario& scenario, const Request& request,
                                                   Host& host);

struct HandoutFile {
  std::string name;
  std::string text;
};

/// The input and the output of each check that is not hidden, and a list of their commands.
std::vector<HandoutFile> handout_of(const ProgramLab& lab, Host& host);

/// Whether some handout could have a sample of this `name`.
bool is_sample_name(const std::string& name);

/// The same check, as a program gets it: with offsets in its addresses, and with its probes.
PlannedCheck for_program(PlannedCheck check, const Program& program);

}  // namespace pagelab
