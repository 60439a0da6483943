#include "support/process/process_table.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <fstream>
#include <map>
#include <sstream>

#include "support/process/paths.hpp"

namespace pagelab {
namespace {

/// Its line is "PID (NAME) STATE PARENT ...", and the name may hold anything. See proc(5).
Process process_in(const std::filesystem::path& folder) {
  std::string line;
  std::getline(std::ifstream(folder / "stat"), line, '\0');

  Process process;
  std::istringstream(line) >> process.id;
  std::istringstream fields(line.substr(line.rfind(')') + 1));
  const auto sum_of_next = [&](int count) {
    double sum = 0;
    for (double field = 0; count-- > 0 && fields >> field;) sum += field;
    return sum;
  };

  char state = 0;
  fields >> state >> process.parent >> process.group;
  process.is_runnable = state == 'R';
  sum_of_next(8);  // From the session to the faults.
  process.seconds = sum_of_next(4) / static_cast<double>(sysconf(_SC_CLK_TCK));
  sum_of_next(2);  // The priority, twice.
  fields >> process.threads;
  return process;
}

std::vector<std::filesystem::directory_entry> threads_of(int process) {
  return entries_of(fmt::format("/proc/{}/task", process));
}

}  // namespace

std::vector<Process> descendants() {
  std::map<int, std::vector<Process>> children;
  for (const std::filesystem::path& folder : entries_of("/proc")) {
    if (!made_of(folder.filename().string(), "0123456789")) continue;
    const Process process = process_in(folder);
    children[process.parent].push_back(process);
  }

  std::vector<Process> found = children[getpid()];
  for (std::size_t i = 0; i < found.size(); ++i) {
    for (const Process& child : children[found[i].id]) found.push_back(child);
  }
  return found;
}

bool is_runnable(int process, int thread) {
  return process_in(fmt::format("/proc/{}/task/{}", process, thread)).is_runnable;
}

bool has_runnable_thread(int process) {
  return std::ranges::any_of(threads_of(process), [](const std::filesystem::path& thread) {
    return process_in(thread).is_runnable;
  });
}

// Threads share their memory, but one that has ended shows none. That may be the first.

std::uint64_t resident_bytes(int process) {
  for (const std::filesystem::path& thread : threads_of(process)) {
    std::uint64_t all_pages = 0;
    std::uint64_t resident_pages = 0;
    std::ifstream(thread / "statm") >> all_pages >> resident_pages;
    if (resident_pages > 0) return resident_pages * static_cast<std::uint64_t>(getpagesize());
  }
  return 0;
}

std::uint64_t proportional_bytes(int process) {
  for (const std::filesystem::path& thread : threads_of(process)) {
    std::ifstream file(thread / "smaps_rollup");
    for (std::string word; word != "Pss:" && file >> word;) {
    }
    if (std::uint64_t kibibytes = 0; file >> kibibytes) return kibibytes << 10;
  }
  return resident_bytes(process);  // The file may be closed to us.
}

/// The file ends in "RUNNABLE/ALL LAST_PID".
std::uint64_t count_threads() {
  std::ifstream file("/proc/loadavg");
  std::string before;
  std::uint64_t all = 0;
  std::getline(file, before, '/') >> all;
  return all;
}

}  // namespace pagelab
