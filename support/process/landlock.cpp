#include "support/process/landlock.hpp"

#ifdef __EMSCRIPTEN__
int pagelab::landlock_version() { return 0; }
#else

#include <fcntl.h>
#include <linux/landlock.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>

namespace pagelab {
namespace {

using Rights = std::uint64_t;

// The system's header may be older than its kernel, so what came after version 1 is spelled out.
constexpr Rights to_move = 1 << 13;
constexpr Rights to_truncate = 1 << 14;
constexpr Rights to_connect = 1 << 16;
constexpr std::uint64_t abstract_sockets_and_signals = 3;

struct RulesetAttributes {
  Rights files = 0;
  Rights network = 0;
  std::uint64_t scopes = 0;
};

constexpr Rights to_read =
    LANDLOCK_ACCESS_FS_READ_FILE | LANDLOCK_ACCESS_FS_READ_DIR | LANDLOCK_ACCESS_FS_EXECUTE;
constexpr Rights to_use =
    LANDLOCK_ACCESS_FS_READ_FILE | LANDLOCK_ACCESS_FS_WRITE_FILE | to_truncate;
constexpr Rights to_share = to_use | LANDLOCK_ACCESS_FS_MAKE_REG | LANDLOCK_ACCESS_FS_REMOVE_FILE;
constexpr Rights to_own = ~Rights{LANDLOCK_ACCESS_FS_MAKE_CHAR | LANDLOCK_ACCESS_FS_MAKE_BLOCK};

RulesetAttributes guarded_by(int version) {
  RulesetAttributes guarded{.files = to_move - 1};
  if (version > 1) guarded.files |= to_move;
  if (version >= landlock_guards_truncation) guarded.files |= to_truncate;
  if (version >= landlock_guards_signals) guarded.scopes = abstract_sockets_and_signals;
  if (version >= landlock_guards_unix_sockets) guarded.files |= to_connect;
  return guarded;
}

/// A path that is not there, or that is closed to this user anyway, needs no rule.
bool add_rule(int ruleset, const std::string& path, Rights rights) {
  const int file = open(path.c_str(), O_PATH | O_CLOEXEC);
  if (file < 0) return errno == ENOENT || errno == EACCES;

  struct stat status{};
  fstat(file, &status);
  if (!S_ISDIR(status.st_mode)) rights &= to_use | LANDLOCK_ACCESS_FS_EXECUTE;

  const landlock_path_beneath_attr rule{rights, file};
  const long result = syscall(SYS_landlock_add_rule, ruleset, LANDLOCK_RULE_PATH_BENEATH, &rule, 0);
  close(file);
  return result == 0;
}

}  // namespace

int landlock_version() {
  const long version =
      syscall(SYS_landlock_create_ruleset, nullptr, 0, LANDLOCK_CREATE_RULESET_VERSION);
  return version < 0 ? 0 : static_cast<int>(version);
}

bool enter_landlock(const Job& job) {
  const RulesetAttributes guarded = guarded_by(job.confinement->landlock);
  const auto ruleset =
      static_cast<int>(syscall(SYS_landlock_create_ruleset, &guarded, sizeof guarded, 0));

  bool is_whole = ruleset >= 0;
  const auto grant = [&](const Words& paths, Rights rights) {
    for (const std::string& path : paths)
      is_whole = is_whole && add_rule(ruleset, path, rights & guarded.files);
  };
  grant(job.confinement->readable, to_read);
  grant(job.confinement->shared, to_share);
  grant({"/dev/null", "/dev/zero", "/dev/full", "/dev/random", "/dev/urandom"}, to_use);
  grant(job.own_folders(), to_own);
  if (job.command.front() == own_program) grant({own_program}, to_read);

  return is_whole && syscall(SYS_landlock_restrict_self, ruleset, 0) == 0;
}

}  // namespace pagelab
#endif
