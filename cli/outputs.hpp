#pragma once

#include <map>
#include <string>

#include "cli/command_line.hpp"
#include "cli/file_guard.hpp"
#include "support/io/output_file.hpp"

namespace pagelab {

/// The files that a command writes. They are opened before the work, so that a bad path is known
/// at once, and none appears until all are whole. They appear even if a pipe is closed early.
class Outputs {
 public:
  /// It is an error if an output is another, or is an input that the `guard` hears of at any time.
  Outputs(const CommandLine& line, FileGuard& guard, Compression unless_named = Compression::plain);

  /// `path` is one of the command line's, or empty, and then nothing is written.
  void write(const std::string& path, std::string_view bytes);

  OutputFile& file(const std::string& path);

  /// Writes the main output, and makes all the files appear.
  void finish(std::string_view main);

 private:
  FileGuard& guard_;
  std::string main_;
  std::map<std::string, OutputFile> files_;
};

}  // namespace pagelab
