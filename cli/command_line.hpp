#pragma once

#include <optional>

#include "lab/scenario/overrides.hpp"
#include "views/document.hpp"

namespace pagelab {

struct Command;

/// A parsed command line. Flags that set a scenario key are in `overrides`.
struct CommandLine {
  const Command* command = nullptr;
  std::string scenario;
  std::vector<Override> overrides;
  Words arguments;
  Words plugins;
  Words answers;
  Words submissions;
  std::string download;  // Of a whole class.

  std::optional<Format> format;
  unsigned jobs = 0;  // 0 is all cores.
  std::string shard;
  std::string to = "auto";
  bool lossy = false;
  bool audit = false;

  // Files to write.
  std::string output = "-";
  std::string html;
  std::string save;
  std::string key;
  std::string sheet;
  std::string moodle;
  std::string gradescope;
  std::string points;
  std::string gradebook;
  std::string handout;   // A folder.
  std::string feedback;  // A folder.

  std::string first_argument() const { return arguments.empty() ? "" : arguments.front(); }
};

/// Nothing if the command line only asked for help or the version, which has then been printed.
std::optional<CommandLine> parse_command_line(int count, const char* const* words);

}  // namespace pagelab
