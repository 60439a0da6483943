#include "support/process/broker.hpp"

#ifndef __EMSCRIPTEN__

#include <fcntl.h>
#include <fmt/core.h>
#include <seccomp.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <climits>

#include "support/process/paths.hpp"
#include "support/process/process_table.hpp"

namespace pagelab {
namespace {

/// Returns how many bytes it could copy from the caller's memory.
ssize_t fetch(const seccomp_notif& call, std::uint64_t address, void* to, std::size_t size) {
  const iovec ours{to, size};
  const iovec theirs{reinterpret_cast<void*>(address), size};  // NOLINT(performance-no-int-to-ptr)
  return process_vm_readv(static_cast<pid_t>(call.pid), &ours, 1, &theirs, 1, 0);
}

/// A path by which this process finds the file that the caller means. With no `name`, that is the
/// `descriptor` itself.
std::string path_meant(const seccomp_notif& call, int descriptor, std::uint64_t name) {
  const std::string caller = fmt::format("/proc/{}/", call.pid);
  std::string start = caller + (descriptor == AT_FDCWD ? "cwd" : fmt::format("fd/{}", descriptor));
  if (name == 0) return start;

  std::array<char, PATH_MAX> text{};
  if (fetch(call, name, text.data(), text.size() - 1) <= 0) return "";
  const std::string path = text.data();
  const std::string_view self = "/proc/self/";
  if (path.starts_with(self)) return caller + path.substr(self.size());
  return path.starts_with('/') ? path : start + "/" + path;
}

/// The file is held open, so that the job cannot put another in its place once it is checked.
/// Returns an errno, or 0.
template <class Change>
int change_if_own(const std::string& path, int open_flags, const Job& job, const Change& change) {
  const int file = open(path.c_str(), O_PATH | open_flags);
  if (file < 0) return errno;

  const std::string held = fmt::format("/proc/self/fd/{}", file);
  std::error_code unknown;
  int error = EPERM;
  if (lies_in_any(std::filesystem::read_symlink(held, unknown), job.own_folders()))
    error = change(held.c_str()) == 0 ? 0 : errno;
  close(file);
  return error;
}

int set_mode(const std::string& path, std::uint64_t mode, const Job& job) {
  return change_if_own(path, 0, job, [&](const char* file) {
    return chmod(file, static_cast<mode_t>(mode & ACCESSPERMS));
  });
}

int set_times(const seccomp_notif& call, const Job& job) {
  const auto& [folder, name, address, flags, fifth, sixth] = call.data.args;
  std::array<timespec, 2> times{{{0, UTIME_NOW}, {0, UTIME_NOW}}};
  if (address != 0 && fetch(call, address, &times, sizeof times) != sizeof times) return EFAULT;

  const int open_flags = (flags & AT_SYMLINK_NOFOLLOW) != 0 ? O_NOFOLLOW : 0;
  return change_if_own(
      path_meant(call, static_cast<int>(folder), name), open_flags, job,
      [&](const char* file) { return utimensat(AT_FDCWD, file, times.data(), 0); });
}

/// C's tmpfile() always asks for /tmp. It gets a file in the job's own temporary folder.
void give_nameless_file(int listener, const seccomp_notif& call, const Job& job,
                        seccomp_notif_resp& answer) {
  const int file = open(job.temporary.c_str(), O_TMPFILE | O_RDWR, S_IRUSR | S_IWUSR);
  seccomp_notif_addfd gift{};
  gift.id = call.id;
  gift.srcfd = static_cast<std::uint32_t>(file);
  gift.newfd_flags = call.data.args[2] & O_CLOEXEC;

  answer.val = file < 0 ? -1 : ioctl(listener, SECCOMP_IOCTL_NOTIF_ADDFD, &gift);
  if (answer.val < 0) answer.error = -errno;
  close(file);
}

/// `target` is as for kill(): a process, a group if it is negative, or 0 for the caller's group.
bool is_in_job(std::int64_t target) {
  return target == 0 || std::ranges::any_of(descendants(), [&](const Process& process) {
           return process.id == target || process.group == -target;
         });
}

}  // namespace

void answer_held_call(int listener, const Job& job) {
  seccomp_notif call{};
  if (ioctl(listener, SECCOMP_IOCTL_NOTIF_RECV, &call) != 0) return;  // Its caller has ended.

  const auto& arguments = call.data.args;
  const auto first = static_cast<int>(arguments[0]);
  seccomp_notif_resp answer{};
  answer.id = call.id;
  switch (call.data.nr) {
    case SCMP_SYS(chmod):
      answer.error = -set_mode(path_meant(call, AT_FDCWD, arguments[0]), arguments[1], job);
      break;
    case SCMP_SYS(fchmod):
      answer.error = -set_mode(path_meant(call, first, 0), arguments[1], job);
      break;
    case SCMP_SYS(fchmodat):
      answer.error = -set_mode(path_meant(call, first, arguments[1]), arguments[2], job);
      break;
    case SCMP_SYS(utimensat): answer.error = -set_times(call, job); break;
    case SCMP_SYS(openat): give_nameless_file(listener, call, job, answer); break;
    default:  // The others send signals.
      if (is_in_job(first)) {
        answer.flags = SECCOMP_USER_NOTIF_FLAG_CONTINUE;
      } else {
        answer.error = -ESRCH;
      }
  }
  ioctl(listener, SECCOMP_IOCTL_NOTIF_SEND, &answer);
}

}  // namespace pagelab
#endif
