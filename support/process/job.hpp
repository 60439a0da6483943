// What a child process is to do, and how it ended.
#pragma once

#include <cmath>
#include <cstdint>
#include <optional>

#include "support/process/confinement.hpp"

namespace pagelab {

/// Each holds for a job together with all that it starts.
struct Limits {
  double seconds = 10;                            // Of processor time.
  std::uint64_t memory = std::uint64_t{1} << 30;  // Bytes in use.
  std::uint64_t output = 256 << 20;               // Bytes of standard output.
  double wall_seconds = HUGE_VAL;                 // On the clock, however busy the machine is.

  /// Threads count too.
  static constexpr std::uint64_t processes = 512;
  /// Bytes that its files may take of the disk.
  std::uint64_t disk() const { return output + (256 << 20); }
};

struct Job {
  /// A program and its arguments, which pass through no shell.
  Words command = {};
  /// Does the same without starting a shell. If it cannot start, `command` runs and says why.
  Words shortcut = {};
  /// It gets the same hashes and addresses in every run, where the system allows that.
  bool is_repeatable = false;
  /// It talks with pagelab on `channel_descriptor`. With limits, what it prints is then dropped.
  bool has_channel = false;

  /// With limits it is cut off from the terminal, and the rest applies.
  std::optional<Limits> limits = {};
  std::string input_file = "/dev/null";
  std::string folder = ".";

  /// For a student's code. Its `folder` and its `temporary` one must then be canonical paths.
  const Confinement* confinement = nullptr;
  std::string temporary = {};

  Words own_folders() const { return confinement != nullptr ? Words{folder, temporary} : Words{}; }
};

inline constexpr int channel_descriptor = 99;

/// As the first word of a command, this very program.
inline constexpr const char* own_program = "/proc/self/exe";

struct Ending {
  enum class Kind : std::uint8_t {
    exited,
    crashed,
    out_of_time,
    out_of_memory,
    too_much_output,
    too_many_processes
  };

  Kind kind = Kind::exited;
  int code = 0;               // The exit status, or the signal of a crash.
  bool left_running = false;  // It ended before a process that it had started.

  bool succeeded() const { return kind == Kind::exited && code == 0; }
  /// Such as "exited with status 1".
  std::string text() const;
};

}  // namespace pagelab
