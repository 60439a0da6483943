// What a child process is to do, and how it ended.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "support/process/account.hpp"
#include "support/words.hpp"

namespace pagelab {

struct Limits {
  double seconds = 10;
  std::uint64_t memory = std::uint64_t{1} << 30;  // Bytes in use, by it and all that it starts.
  std::uint64_t output = 256 << 20;               // Bytes of standard output, or of any one file.
};

struct Job {
  /// A program and its arguments, which pass through no shell;
  Words command = {};
  /// or else a function, to run in a copy of this process. Its result goes to the channel.
  std::function<std::string()> work = {};

  /// It gets the same hashes and addresses in every run, where the system allows that.
  bool is_repeatable = false;

  /// With limits it is cut off from the terminal, and the rest applies.
  std::optional<Limits> limits = {};
  std::string input_file = "/dev/null";
  std::string folder = ".";
  std::optional<Account> user = {};
};

/// The descriptor on which a child can talk with pagelab, apart from what it prints.
inline constexpr int channel_descriptor = 99;

struct Ending {
  enum class Kind : std::uint8_t { exited, crashed, out_of_time, out_of_memory, too_much_output };

  Kind kind = Kind::exited;
  int code = 0;               // The exit status, or the signal of a crash.
  bool left_running = false;  // It ended before a process that it had started.

  bool succeeded() const { return kind == Kind::exited && code == 0; }
  /// Such as "exited with status 1".
  std::string text() const;
};

/// A shell tells of a command's crash by its own exit status. This gives the command's ending.
Ending as_told_by_shell(const Ending& ending);

}  // namespace pagelab
