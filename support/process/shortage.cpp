#include "support/process/shortage.hpp"

#ifndef __EMSCRIPTEN__

#include <sys/resource.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>

#include "support/process/start.hpp"

namespace pagelab {
namespace {

// A job that has failed has also removed its files and ended its processes. So it is not enough
// that there is a little room now.
constexpr std::uint64_t ample_bytes = 16 << 20;
constexpr std::uint64_t ample_files = 16;
constexpr int ample_processes = 32;

/// The child ends at once, but counts until it is reaped.
bool can_start_one_more() {
  const pid_t child = vfork();  // NOLINT(bugprone-unsafe-functions): fork would copy all pagelab.
  if (child == 0) _exit(0);
  return child > 0;
}

}  // namespace

Trouble shortage_behind(const Ending& ending, const Job& job) {
  if (job.confinement == nullptr) return {};

  struct statvfs disk{};
  if (statvfs(job.temporary.c_str(), &disk) == 0 && disk.f_blocks > 0) {
    const bool has_bytes = disk.f_bavail * disk.f_frsize > (ending.succeeded() ? 0 : ample_bytes);
    const bool has_files = disk.f_files == 0 || disk.f_favail > ample_files;
    if (!has_bytes || !has_files) return {Trouble::Step::write, ENOSPC};
  }
  if (ending.succeeded()) return {};

  constexpr int cannot_execute = 126;  // As a shell exits.
  if (ending.code == cannot_execute && (disk.f_flag & ST_NOEXEC) != 0)
    return {Trouble::Step::start, EACCES};

  rlimit size{};
  getrlimit(RLIMIT_FSIZE, &size);
  constexpr int first_for_signals = 128;  // In a shell's exit status.
  const bool hit_size =
      ending.code == (ending.kind == Ending::Kind::crashed ? 0 : first_for_signals) + SIGXFSZ;
  if (size.rlim_cur < (hit_size ? longest_file : ample_bytes)) return {Trouble::Step::write, EFBIG};

  for (int count = 0; count < ample_processes; ++count) {
    if (!can_start_one_more()) return {Trouble::Step::start, errno};
  }
  return {};
}

}  // namespace pagelab
#endif
