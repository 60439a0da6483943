#pragma once

#include "grading/budget.hpp"
#include "lab/grade_settings.hpp"
#include "support/cleanup.hpp"
#include "support/process/child.hpp"

namespace pagelab {

/// What becomes of programs, objects and the like among the files that are copied.
enum class Compiled : std::uint8_t { kept, left_out };

/// A folder for a copy of a student's files, in which their code runs confined. The originals are
/// never written. Whatever the machine fails to do here is an IoError.
class Workspace {
 public:
  /// It starts empty. `confinement` and `budget` must outlive it.
  Workspace(const Confinement& confinement, const Budget& budget);

  const Budget& budget() const { return budget_; }

  const std::string& folder() const { return folder_; }

  /// Copies a file or a folder over whatever has that `name`. With an empty name, what a folder
  /// holds goes in.
  void add(const std::string& original, const std::string& name,
           Compiled compiled = Compiled::kept) const;

  /// Puts aside what it now holds. From then on, `reset` must come before it is used.
  void keep() const;
  /// Makes it a fresh copy of that, at the same path, with an empty temporary folder.
  void reset() const;

  /// A job that runs here. Make it after the last change to the files.
  Job job(const Words& command, const Limits& limits) const;
  /// Runs a `command` of sh, with the file `input` of the copy as its standard input.
  Outcome run(const std::string& command, const Limits& limits,
              const std::string& input = "") const;

  // A student's links may lead anywhere, so these never follow one out of the copy.
  void write(const std::string& name, std::string_view bytes) const;
  void remove(const std::string& name) const;
  /// Its first `most` bytes.
  std::optional<std::string> read(const std::string& name, std::uint64_t most) const;

 private:
  const Confinement& confinement_;
  const Budget& budget_;
  TemporaryFolder top_;
  std::string folder_;
  std::string temporary_;
  std::string kept_;
};

/// Throws unless each of the `files` is there.
void require_files(const std::vector<ScriptLine>& files);

}  // namespace pagelab
