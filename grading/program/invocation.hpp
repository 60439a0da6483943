// How a program is run for one check.
#pragma once

#include "grading/program/program.hpp"

namespace pagelab {

struct Invocation {
  struct File {
    std::string name;
    std::string bytes;
    bool operator==(const File&) const = default;
  };

  std::string command;  // For sh.
  std::vector<File> files;

  /// The name of the file that is also its standard input. It is empty if there are several.
  std::string standard_input() const { return files.size() == 1 ? files.front().name : ""; }

  bool operator==(const Invocation&) const = default;
};

/// It is made once for the class. Nothing if the program cannot be given these references, as when
/// they are no start of the course's trace. `host` hears if the lab's format drops something.
const std::optional<Invocation>& invocation_for(const Task& task, const Program& program,
                                                Host& host);

/// One line for sh that writes the input and runs the program.
std::string repeat_command(const Invocation& invocation, const Program& program);
/// The start of such a line, which makes the folders of the input.
std::string folders_command(const Invocation& invocation);

/// The rest, where the input is already in its file.
std::string command_with_input(const Invocation& invocation, const Program& program);

}  // namespace pagelab
