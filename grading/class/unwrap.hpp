// From what a student handed in to what the lab expects.
#pragma once

#include <functional>
#include <string>

#include "grading/class/handins.hpp"
#include "grading/program/copying.hpp"

namespace pagelab {

/// The words of a lab's commands and of the files that it provides. They show what it expects to
/// find.
class Expected {
 public:
  Expected() = default;
  explicit Expected(const ProgramSettings& program);

  /// The paths of files, such as src/sim.c.
  const Words& files() const { return files_; }

  /// Whether its commands unpack an archive, or go into a folder of this `name`.
  bool unpacks(const std::string& name) const;
  bool enters(const std::string& name) const;

  bool runs(const std::string& file) const { return contains(words_, "./" + file); }

 private:
  Words words_;
  Words files_;
};

/// Copies a student's files into the empty `folder`, as the lab expects them: unpacked, out of a
/// lone folder, and under the names that they had before a system or a browser changed them.
void unwrap(const Handin& handin, const std::string& folder, const Expected& expected,
            Compiled compiled);

/// The sheet or the plug-in among what a student handed in.
class LoneFile {
 public:
  /// It has one of the `endings`. Where several have, only it holds the word `mark`.
  LoneFile(const Handin& handin, const Words& endings, const std::string& mark);

  const std::string& path() const { return path_; }

  /// Where its copy lies, with a / at the end. That means nothing to the reader of a message.
  std::string scratch() const { return folder_ ? folder_->path() + "/" : ""; }

 private:
  std::optional<TemporaryFolder> folder_;
  std::string path_;
};

}  // namespace pagelab
