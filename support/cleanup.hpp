// Leaves no unfinished or temporary file behind, even if a signal or a crash ends the program.
#pragma once

#include <string>

namespace pagelab {

/// Makes Ctrl-C and the other signals that end the program remove unfinished files first.
void handle_signals();

/// From now on a closed pipe does not end the program, which has files to finish.
void outlive_closed_pipe();
bool outlives_closed_pipe();

void remove_on_signal(const std::string& path);
void forget_on_signal(const std::string& path);

/// From now on a crash prints `message` and exits with status 2.
void explain_crashes(const std::string& message);

/// Removes a file, or a folder with all that is in it, even if that is read-only.
void remove_tree(const std::string& path);

/// A private folder, removed with its contents.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const std::string& path() const { return path_; }

  /// The path for a file in it.
  std::string file(const std::string& name) const { return path_ + "/" + name; }

 private:
  std::string path_;
};

}  // namespace pagelab
