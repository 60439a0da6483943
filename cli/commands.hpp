#pragma once

#include "cli/console.hpp"
#include "cli/flags.hpp"
#include "lab/analyses/analyses.hpp"

namespace pagelab {

/// All that there is to a command. Parsing, help, the manual page and completion come from this.
inline constexpr const char* workload_flags =
    "refs addresses trace trace-format layout skip limit generate page-size seed ";
inline constexpr const char* memory_flags = "policy frames opt-frames write-cost ";
inline constexpr const char* report_flags = "window html jobs sweep plot set format output";

/// The page uses these too. Through `commands` it would carry the code of every command.
inline std::string run_flags() {
  return std::string(workload_flags) + memory_flags +
         "preload read-ahead every trials steps grid explain plugin shard " + report_flags;
}

struct Command {
  std::string name;  // Perhaps two words.
  std::string operands;
  std::string summary;
  std::string flags;  // Names, without dashes.
  Words examples;
  bool (*work)(const CommandLine&, Console&);  // False if a grade or an expectation failed.

  const Analysis* analysis = nullptr;

  bool takes_scenario() const { return operands == "SCENARIO"; }
  /// Those in which its messages speak. Merged shards speak as their run did.
  std::string spoken_flags() const { return takes_scenario() ? flags : run_flags(); }
};

const std::vector<Command>& commands();

std::string manual_page();
std::string bash_completion();

}  // namespace pagelab
