// The work of each command, in the form of Command::work.
#pragma once

#include "cli/commands.hpp"

namespace pagelab {

/// Answers the command's own analysis.
bool analyse(const CommandLine& line, Console& console);
/// Answers the analysis that the scenario names.
bool run_scenario(const CommandLine& line, Console& console);

bool write_quiz(const CommandLine& line, Console& console);
bool grade(const CommandLine& line, Console& console);
bool write_workload(const CommandLine& line, Console& console);
bool record_program(const CommandLine& line, Console& console);
bool classic(const CommandLine& line, Console& console);
bool merge(const CommandLine& line, Console& console);
bool list(const CommandLine& line, Console& console);
bool show(const CommandLine& line, Console& console);

}  // namespace pagelab
