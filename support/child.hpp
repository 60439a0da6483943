// Child processes. Commands are lists of arguments and never pass through a shell.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "support/io/input_file.hpp"
#include "support/words.hpp"

namespace pagelab {

/// A forked process that writes to a pipe. It is killed if nobody waits for it.
class Child {
 public:
  /// Runs `work` in the child, with the descriptor to write to. Its result is the exit status.
  explicit Child(const std::function<int(int)>& work);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  FileHandle take_output() { return std::move(output_); }

  /// Waits for the end. Gives "" for success, else words such as "exited with status 1".
  std::string wait();

  int id() const { return id_; }

 private:
  int id_ = -1;
  FileHandle output_;
};

/// A program that reads requests and writes lines of replies. It gets the descriptors for them as
/// two more arguments.
class Conversation {
 public:
  explicit Conversation(const Words& command);

  /// It may be held back until the next `hear`. If the program has ended, it is dropped.
  void say(std::string_view text);
  /// The next line, or nothing once the program has ended.
  std::optional<std::string> hear();
  /// After that: words such as "exited with status 1".
  std::string end();

 private:
  void send_unsaid();

  FileHandle requests_;
  std::optional<Child> child_;
  FileHandle replies_;
  std::string unsaid_;
};

/// Throws, naming `what` needs it, where there are no child processes: under WebAssembly.
void require_processes(std::string_view what);

bool is_installed(const std::string& program);

/// Replaces this process with `command`. It returns, with status 127, only if that fails.
int execute(const Words& command);

struct Limits {
  double seconds = 10;
  std::uint64_t bytes = std::uint64_t{1} << 30;  // On top of what the parent already holds.
};

struct Outcome {
  std::string output;
  std::string failure;  // Empty after success.
};

/// Runs `work` in a child under `limits`, and returns the text that it returns.
/// Whatever the child prints is dropped.
Outcome isolate(const Limits& limits, const std::function<std::string()>& work);

/// Runs `command` under `limits`, and returns what it prints.
Outcome run_command(const Limits& limits, const Words& command);

}  // namespace pagelab
