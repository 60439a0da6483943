#include "support/cleanup.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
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
std::array<std::atomic<const char*>, 4096> unfinished_files;
std::array<char, 1024> crash_message;
std::array<char, 1 << 16> crash_stack;
std::atomic<pid_t> owner_of_files = 0;
std::atomic<bool> has_files_to_finish = false;

/// Removes a file, or a folder with all that is in it. Unlike std::filesystem it allocates
/// nothing, so a signal handler may call it.
void remove_tree(int parent, const char* name) {
  if (unlinkat(parent, name, 0) == 0 || errno == ENOENT) return;

  fchmodat(parent, name, S_IRWXU, 0);  // A submission may hold folders that are read-only.
  const int folder = openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
  if (folder < 0) return;

  alignas(dirent64) std::array<char, 1024> entries;
  auto* const first = reinterpret_cast<dirent64*>(entries.data());
  for (long size = 0; (size = getdents64(folder, first, entries.size())) > 0;) {
    for (long at = 0; at < size;) {
      const auto* entry = reinterpret_cast<const dirent64*>(&entries[at]);
      const std::string_view inner = entry->d_name;
      if (inner != "." && inner != "..") remove_tree(folder, entry->d_name);
      at += entry->d_reclen;
    }
  }

  close(folder);
  unlinkat(parent, name, AT_REMOVEDIR);
}

void remove_unfinished_files() {
  for (const auto& entry : unfinished_files) {
    if (const char* path = entry.load()) remove_tree(AT_FDCWD, path);
  }
}

void on_signal(int number) {
  if (getpid() == owner_of_files) {  // A forked child has this handler too.
    if (number == SIGPIPE && has_files_to_finish) return;
    remove_unfinished_files();
  }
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
  owner_of_files = getpid();
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGQUIT, SIGXCPU, SIGALRM, SIGVTALRM,
                           SIGUSR1, SIGUSR2, SIGABRT}) {
    if (std::signal(number, on_signal) == SIG_IGN) std::signal(number, SIG_IGN);  // As nohup asks.
  }
  std::signal(SIGXFSZ, SIG_IGN);  // A file-size limit then shows as a failed write.
}

void outlive_closed_pipe() { has_files_to_finish = true; }

bool outlives_closed_pipe() { return has_files_to_finish; }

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

void remove_tree(const std::string& path) { remove_tree(AT_FDCWD, path.c_str()); }

TemporaryFolder::TemporaryFolder()
    : path_(std::filesystem::temp_directory_path() / "pagelab-XXXXXX") {
  if (mkdtemp(path_.data()) == nullptr) throw IoError("cannot make a temporary folder", path_);
  remove_on_signal(path_);
}

TemporaryFolder::~TemporaryFolder() {
  remove_tree(path_);
  forget_on_signal(path_);
}

}  // namespace pagelab
