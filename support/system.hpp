// What pagelab asks of the operating system. Processes are in process/, signals in cleanup.hpp.
#pragma once

#include <cstdint>
#include <cstdio>
#include <string>

namespace pagelab {

/// A file that is opened later would take the place of a closed standard stream, and get its text.
void hold_standard_streams();

bool is_terminal(std::FILE* stream);

/// Columns of the terminal, or of $COLUMNS, or 100.
std::size_t terminal_width();

/// The cores that this process may use.
unsigned core_count();

/// Bytes that this process could still take, given the machine, its cgroup and its limits.
std::uint64_t available_memory();

/// Text that no other call, here or in another process, returns.
std::string unique_suffix();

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

}  // namespace pagelab
