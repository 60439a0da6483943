#include "support/cleanup.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <filesystem>

#include "support/error.hpp"

namespace pagelab {
namespace {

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

}  // namespace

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

}  // namespace pagelab
