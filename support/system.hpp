// What pagelab asks of the operating system, but for processes: those are in child.hpp.
#pragma once

#include <cstdint>
#include <cstdio>
#include <list>
#include <string>

namespace pagelab {

bool is_terminal(std::FILE* stream);

/// Columns of the terminal, or of $COLUMNS, or 100.
std::size_t terminal_width();

/// The cores that this process may use.
unsigned core_count();

/// Bytes that this process could still take, given the machine, its cgroup and its limits.
std::uint64_t available_memory();

/// Text that no other call, here or in another process, returns.
std::string unique_suffix();

/// Makes Ctrl-C, termination and a closed pipe remove unfinished files before the program ends.
void handle_signals();
void remove_on_signal(const std::string& path);
void forget_on_signal(const std::string& path);

/// From now on a crash prints `message` and exits with status 2.
void explain_crashes(const std::string& message);

/// While it lives, whatever is printed to standard output goes to standard error.
class DivertedOutput {
 public:
  DivertedOutput();
  DivertedOutput(const DivertedOutput&) = delete;
  DivertedOutput& operator=(const DivertedOutput&) = delete;
  ~DivertedOutput();

 private:
  int saved_;
};

/// A private folder, removed with its contents.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const std::string& path() const { return path_; }

  /// The path for a file in it.
  std::string file(const std::string& name);

 private:
  std::string path_;
  std::list<std::string> files_;
};

/// The address of `symbol` in a shared library, which then stays loaded. Null if it has none.
const void* load_symbol(const std::string& library, const char* symbol);

}  // namespace pagelab
