// The work of each command, in the form of Command::work.
#pragma once

#include "cli/commands.hpp"
#include "cli/outputs.hpp"

namespace pagelab {

/// Answers the command's own analysis.
bool analyse(const CommandLine& line, Console& console);
/// Answers the analysis that the scenario names.
bool run_scenario(const CommandLine& line, Console& console);

bool print_lesson(const CommandLine& line, Console& console);
bool write_quiz(const CommandLine& line, Console& console);
bool grade(const CommandLine& line, Console& console);
bool write_workload(const CommandLine& line, Console& console);
bool record_program(const CommandLine& line, Console& console);
bool classic(const CommandLine& line, Console& console);
bool merge(const CommandLine& line, Console& console);
bool list(const CommandLine& line, Console& console);
bool show_file(const CommandLine& line, Console& console);

// What they share.

inline Scenario scenario_of(const CommandLine& line, Host& host) {
  Scenario scenario = Scenario::load(line.scenario, line.overrides, host);
  for (const std::string& file : scenario.files())
    host.note_input(file);  // Even if it goes unread.
  return scenario;
}

/// Colour is only for the terminal, and so is its width.
Terminal terminal_for(const CommandLine& line);

/// Writes the answer as the main output, and makes all the outputs appear.
void print(const Answer& answer, const CommandLine& line, Outputs& outputs, Console& console);

void save_input(std::vector<Reference> input, OutputFile& file, Host& host);

}  // namespace pagelab
