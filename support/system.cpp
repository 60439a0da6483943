#include "support/system.hpp"

#include <fcntl.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <thread>

#include "support/error.hpp"

#ifdef __EMSCRIPTEN__
#include <emscripten.h>
#include <emscripten/heap.h>
#include <fcntl.h>
#endif

namespace pagelab {
namespace {

/// The number in `path` that follows the word `label`, or that comes first. 0 if there is none.
std::uint64_t number_in(const char* path, const std::string& label = "") {
  std::ifstream file(path);
  for (std::string word; word != label && file >> word;) {
  }
  std::uint64_t number = 0;
  file >> number;
  return number;
}

}  // namespace

void hold_standard_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    // It is opened the wrong way round, so that using it still fails.
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

bool is_terminal(std::FILE* stream) {
#ifdef __EMSCRIPTEN__
  return EM_ASM_INT(return Module.isTerminal($0), fileno(stream)) != 0;
#else
  return isatty(fileno(stream)) != 0;
#endif
}

std::size_t terminal_width() {
#ifndef __EMSCRIPTEN__
  winsize size{};
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0) return size.ws_col;
#endif
  const char* columns = std::getenv("COLUMNS");
  const long width = columns != nullptr ? std::strtol(columns, nullptr, 10) : 0;
  return width > 0 ? static_cast<std::size_t>(width) : 100;
}

namespace {

unsigned cores_allowed() {
#ifdef __linux__
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0)
    return static_cast<unsigned>(CPU_COUNT(&cores));
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

}  // namespace

/// Unless Slurm binds a task to its cores, only this variable tells it its share of the node.
unsigned core_count() {
  const char* granted = std::getenv("SLURM_CPUS_PER_TASK");
  const unsigned long share = granted != nullptr ? std::strtoul(granted, nullptr, 10) : 0;
  return share > 0 && share < cores_allowed() ? static_cast<unsigned>(share) : cores_allowed();
}

std::uint64_t available_memory() {
#ifdef __EMSCRIPTEN__
  return emscripten_get_heap_max() - reinterpret_cast<std::uintptr_t>(sbrk(0));
#endif
  std::uint64_t free = UINT64_MAX;
  const auto limit = [&](std::uint64_t total, std::uint64_t used) {
    if (total != 0) free = std::min(free, total - std::min(total, used));
  };
  limit(number_in("/proc/meminfo", "MemAvailable:") * 1024, 0);
  limit(number_in("/sys/fs/cgroup/memory.max"), number_in("/sys/fs/cgroup/memory.stat", "anon"));
  rlimit space{};
  getrlimit(RLIMIT_AS, &space);
  limit(space.rlim_cur, number_in("/proc/self/status", "VmSize:") * 1024);
  return free;
}

std::string unique_suffix() {
  return fmt::format("{}-{:x}", getpid(),
                     std::chrono::steady_clock::now().time_since_epoch().count());
}

DivertedOutput::DivertedOutput() : saved_(dup(STDOUT_FILENO)) {
  std::fflush(stdout);
  dup2(STDERR_FILENO, STDOUT_FILENO);
}

DivertedOutput::~DivertedOutput() {
  std::fflush(stdout);
  dup2(saved_, STDOUT_FILENO);
  close(saved_);
}

}  // namespace pagelab
