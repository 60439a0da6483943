#include "support/system.hpp"

#include <dlfcn.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <thread>

#include "support/containers/large_vector.hpp"
#include "support/error.hpp"

#ifdef __EMSCRIPTEN__
#include <emscripten.h>
#include <emscripten/heap.h>
#endif

namespace pagelab {
namespace {

constexpr std::size_t huge_page = 2 << 20;
constexpr std::size_t least_for_huge_pages = 1 << 20;
#ifdef __EMSCRIPTEN__
constexpr std::size_t least_mapped = SIZE_MAX;  // It has one flat memory.
#else
constexpr std::size_t least_mapped = 128 << 10;  // Unlike malloc, unmapping frees outgrown tables.
#endif

std::size_t whole_huge_pages(std::size_t bytes) {
  return (bytes + huge_page - 1) / huge_page * huge_page;
}

// Signal handlers may not allocate or lock, so these are fixed in size.
std::array<std::atomic<const char*>, 16> unfinished_files;
std::array<char, 1024> crash_message;
std::array<char, 1 << 16> crash_stack;

void remove_unfinished_files() {
  for (const auto remove : {unlink, rmdir}) {
    for (const auto& entry : unfinished_files) {
      if (const char* path = entry.load()) remove(path);
    }
  }
}

void on_signal(int number) {
  remove_unfinished_files();
  std::signal(number, SIG_DFL);
  std::raise(number);
}

void on_crash(int /*number*/) {
  remove_unfinished_files();
  const std::string_view message = crash_message.data();
  [[maybe_unused]] const auto written = write(STDERR_FILENO, message.data(), message.size());
  _exit(2);
}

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

void* allocate_table(std::size_t bytes) {
  if (bytes < least_mapped) return ::operator new(bytes);
  // Mapping one huge page more than is needed leaves room to cut an aligned block out.
  const std::size_t size = whole_huge_pages(bytes);
  void* mapped =
      mmap(nullptr, size + huge_page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) throw std::bad_alloc();
  const std::size_t before = -reinterpret_cast<std::uintptr_t>(mapped) % huge_page;
  char* block = static_cast<char*>(mapped) + before;
  if (before > 0) munmap(mapped, before);
  munmap(block + size, huge_page - before);
#ifdef MADV_HUGEPAGE
  // A last huge page that would be only partly used is not worth its memory, unless it is the only
  // one.
  if (bytes >= least_for_huge_pages) madvise(block, std::max(bytes, huge_page), MADV_HUGEPAGE);
#endif
  return block;
}

void free_table(void* block, std::size_t bytes) {
  if (bytes < least_mapped) return ::operator delete(block);
  munmap(block, whole_huge_pages(bytes));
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

unsigned core_count() {
#ifdef __linux__
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0)
    return static_cast<unsigned>(CPU_COUNT(&cores));
#endif
  return std::max(1U, std::thread::hardware_concurrency());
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

void handle_signals() {
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) {
    if (std::signal(number, on_signal) == SIG_IGN) std::signal(number, SIG_IGN);  // As nohup asks.
  }
  std::signal(SIGXFSZ, SIG_IGN);  // A file-size limit then shows as a failed write.
}

void remove_on_signal(const std::string& path) {
  for (auto& entry : unfinished_files) {
    const char* vacant = nullptr;
    if (entry.compare_exchange_strong(vacant, path.c_str())) return;
  }
}

void forget_on_signal(const std::string& path) {
  for (auto& entry : unfinished_files) {
    if (entry == path.c_str()) entry = nullptr;
  }
}

void explain_crashes(const std::string& message) {
  crash_message[message.copy(crash_message.data(), crash_message.size() - 1)] = '\0';
  stack_t spare{};  // Endless recursion leaves no stack to run the handler on.
  spare.ss_sp = crash_stack.data();
  spare.ss_size = crash_stack.size();
  sigaltstack(&spare, nullptr);
  struct sigaction action{};
  action.sa_handler = on_crash;
  action.sa_flags = SA_ONSTACK;
  for (const int number : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT})
    sigaction(number, &action, nullptr);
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

TemporaryFolder::TemporaryFolder()
    : path_(std::filesystem::temp_directory_path() / "pagelab-XXXXXX") {
  if (mkdtemp(path_.data()) == nullptr) throw IoError(path_ + ": cannot make a temporary folder");
  remove_on_signal(path_);
}

std::string TemporaryFolder::file(const std::string& name) {
  remove_on_signal(files_.emplace_back(path_ + "/" + name));
  return files_.back();
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
  forget_on_signal(path_);
  for (const std::string& file : files_) forget_on_signal(file);
}

const void* load_symbol(const std::string& library, const char* symbol) {
  void* handle = dlopen(std::filesystem::absolute(library).c_str(), RTLD_NOW | RTLD_LOCAL);
  if (handle == nullptr) fail("cannot load the library: {}", dlerror());
  return dlsym(handle, symbol);
}

}  // namespace pagelab
