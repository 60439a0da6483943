#pragma once

#include "cli/console.hpp"
#include "cli/flags.hpp"
#include "lab/answer.hpp"
#include "views/view.hpp"

namespace pagelab {

/// All that there is to a command. Parsing, help, the manual page and completion come from this.
struct Command {
  std::string name;  // Perhaps two words.
  std::string operands;
  std::string summary;
  std::string flags;  // Names, without dashes.
  Words examples;
  bool (*work)(const CommandLine&, Console&);  // False if a grade or an expectation failed.
  const View* view = nullptr;
  const Analysis* analysis = nullptr;
};

const std::vector<Command>& commands();

/// The command that `pagelab run` stands for with this scenario.
inline const Command& command_for(const Scenario& scenario) {
  return named("command", scenario.analysis(), commands());
}

std::string manual_page();
std::string bash_completion();

}  // namespace pagelab
