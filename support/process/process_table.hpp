// What Linux's /proc says of processes.
#pragma once

#include <cstdint>
#include <vector>

namespace pagelab {

struct Process {
  int id = 0;
  int parent = 0;
  int group = 0;
  bool is_runnable = false;  // Its first thread has a processor, or waits for one.
  std::uint64_t threads = 0;
  double seconds = 0;  // Of processor time, with that of the children that it has reaped.
};

/// This process's children, theirs, and so on.
std::vector<Process> descendants();

/// Whether a thread has a processor, or waits for one.
bool is_runnable(int process, int thread);
bool has_runnable_thread(int process);

/// 0 if there is no such process.
std::uint64_t resident_bytes(int process);
/// The same, but a page that n processes share counts as 1/n. It takes much longer to find.
std::uint64_t proportional_bytes(int process);

/// Those of the whole machine. It is quick.
std::uint64_t count_threads();

}  // namespace pagelab
