#include "support/process/call_filter.hpp"

#ifdef __EMSCRIPTEN__
std::string pagelab::call_filter_for(const Confinement&) { return ""; }
#else

#include <fcntl.h>
#include <linux/filter.h>
#include <seccomp.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cstring>
#include <memory>

#include "support/error.hpp"
#include "support/process/landlock.hpp"

namespace pagelab {
namespace {

using Calls = std::initializer_list<int>;
using Conditions = std::initializer_list<scmp_arg_cmp>;

// They may be newer than libseccomp. Their numbers are the same on every processor.
constexpr int fchmodat2_call = 452;
constexpr int setxattrat_call = 463;
constexpr int removexattrat_call = 466;
constexpr int file_setattr_call = 469;

constexpr scmp_datum_t int_bits = 0xffffffff;

scmp_arg_cmp has_bits(unsigned argument, scmp_datum_t mask, scmp_datum_t value) {
  return {argument, SCMP_CMP_MASKED_EQ, mask, value};
}

scmp_arg_cmp is_not(unsigned argument, scmp_datum_t value) {
  return {argument, SCMP_CMP_NE, value, 0};
}

class FilterRules {
 public:
  /// The calls fail with this `error`. With 0 they seem to work, but do nothing.
  void refuse(Calls calls, int error, Conditions conditions = {}) {
    add(SCMP_ACT_ERRNO(error), calls, conditions);
  }
  void ask_broker(Calls calls, Conditions conditions = {}) {
    add(SCMP_ACT_NOTIFY, calls, conditions);
  }

  /// libseccomp writes it only to a file.
  std::string compiled() const {
    const int file = memfd_create("filter", MFD_CLOEXEC);
    require(file < 0 ? -errno : 0);

    std::string bytes(BPF_MAXINSNS * sizeof(sock_filter), '\0');
    const bool is_written = seccomp_export_bpf(rules_.get(), file) == 0;
    const ssize_t size = is_written ? pread(file, bytes.data(), bytes.size(), 0) : -1;
    const int error = errno;
    close(file);
    require(size < 0 ? -error : 0);
    return bytes.substr(0, static_cast<std::size_t>(size));
  }

 private:
  static void require(int result) {
    if (result < 0)
      throw IoError(fmt::format("cannot filter system calls: {}", std::strerror(-result)));
  }

  void add(std::uint32_t action, Calls calls, Conditions conditions) {
    const auto count = static_cast<unsigned>(conditions.size());
    for (const int call : calls)
      require(seccomp_rule_add_array(rules_.get(), action, call, count, conditions.begin()));
  }

  std::unique_ptr<void, void (*)(void*)> rules_{seccomp_init(SCMP_ACT_ALLOW), seccomp_release};
};

void guard_network(FilterRules& rules, const Confinement& confinement) {
  rules.refuse({SCMP_SYS(io_uring_setup)}, ENOSYS);  // What is done through it passes no filter.
  rules.refuse({SCMP_SYS(socketpair)}, EACCES, {is_not(0, AF_UNIX)});
  if (confinement.landlock >= landlock_guards_unix_sockets) {
    rules.refuse({SCMP_SYS(socket)}, EACCES, {is_not(0, AF_UNIX)});
    return;
  }

  // Even one of a pair can send a datagram to any address.
  constexpr scmp_datum_t type_bits = 0xf;
  rules.refuse({SCMP_SYS(socket)}, EACCES);
  for (const scmp_datum_t type : {SOCK_DGRAM, SOCK_RAW})
    rules.refuse({SCMP_SYS(socketpair)}, EACCES, {has_bits(1, type_bits, type)});
}

/// Landlock guards what a file holds, but not its owner, mode, times or attributes.
void guard_files(FilterRules& rules, const Confinement& confinement) {
  // `cp -p` and tar get by with these answers.
  rules.refuse({SCMP_SYS(chown), SCMP_SYS(fchown), SCMP_SYS(lchown), SCMP_SYS(fchownat)}, 0);
  rules.refuse({SCMP_SYS(setxattr), SCMP_SYS(fsetxattr), SCMP_SYS(lsetxattr), SCMP_SYS(removexattr),
                SCMP_SYS(fremovexattr), SCMP_SYS(lremovexattr)},
               EOPNOTSUPP);
  // The C library uses other calls, or falls back on them.
  rules.refuse({SCMP_SYS(utime), SCMP_SYS(utimes), SCMP_SYS(futimesat), SCMP_SYS(openat2),
                fchmodat2_call, setxattrat_call, removexattrat_call, file_setattr_call},
               ENOSYS);

  if (confinement.landlock < landlock_guards_truncation) {
    rules.refuse({SCMP_SYS(truncate)}, EACCES);
    for (const scmp_datum_t mode : {O_RDONLY, O_ACCMODE}) {
      rules.refuse({SCMP_SYS(open)}, EACCES, {has_bits(1, O_ACCMODE | O_TRUNC, mode | O_TRUNC)});
      rules.refuse({SCMP_SYS(openat)}, EACCES, {has_bits(2, O_ACCMODE | O_TRUNC, mode | O_TRUNC)});
    }
  }
}

void guard_processes(FilterRules& rules, const Confinement& confinement) {
  rules.refuse({SCMP_SYS(keyctl), SCMP_SYS(add_key), SCMP_SYS(request_key)}, ENOSYS);
  rules.refuse({SCMP_SYS(prlimit64)}, EPERM, {is_not(0, 0), is_not(2, 0)});  // Another's limits.
  rules.refuse({SCMP_SYS(setpriority)}, EPERM, {is_not(0, PRIO_PROCESS)});
  rules.refuse({SCMP_SYS(setpriority)}, EPERM, {is_not(1, 0)});

  if (confinement.landlock < landlock_guards_signals) {  // The ways that the broker cannot follow.
    rules.refuse({SCMP_SYS(pidfd_send_signal)}, ENOSYS);
    for (const scmp_datum_t command : {F_SETOWN, F_SETOWN_EX})
      rules.refuse({SCMP_SYS(fcntl)}, EPERM, {has_bits(1, int_bits, command)});
    for (const scmp_datum_t command : {FIOSETOWN, SIOCSPGRP})
      rules.refuse({SCMP_SYS(ioctl)}, EPERM, {has_bits(1, int_bits, command)});
  }
}

void leave_to_broker(FilterRules& rules, const Confinement& confinement) {
  rules.ask_broker({SCMP_SYS(openat)}, {has_bits(2, O_TMPFILE, O_TMPFILE)});
  // The kernel itself keeps another user from the grader's files and processes.
  if (confinement.user && confinement.user->user != geteuid()) return;

  rules.ask_broker({SCMP_SYS(chmod), SCMP_SYS(fchmod), SCMP_SYS(fchmodat), SCMP_SYS(utimensat)});
  if (confinement.landlock < landlock_guards_signals)
    rules.ask_broker({SCMP_SYS(kill), SCMP_SYS(tkill), SCMP_SYS(tgkill), SCMP_SYS(rt_sigqueueinfo),
                      SCMP_SYS(rt_tgsigqueueinfo)});
}

}  // namespace

std::string call_filter_for(const Confinement& confinement) {
  FilterRules rules;
  guard_network(rules, confinement);
  guard_files(rules, confinement);
  guard_processes(rules, confinement);
  if (confinement.has_broker) leave_to_broker(rules, confinement);
  return rules.compiled();
}

int enter_call_filter(const Confinement& confinement) {
  const std::string& bytes = confinement.call_filter;
  std::vector<sock_filter> steps(bytes.size() / sizeof(sock_filter));
  std::memcpy(steps.data(), bytes.data(), bytes.size());

  const sock_fprog program{static_cast<unsigned short>(steps.size()), steps.data()};
  const unsigned long flags = confinement.has_broker ? SECCOMP_FILTER_FLAG_NEW_LISTENER : 0;
  return static_cast<int>(syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, flags, &program));
}

}  // namespace pagelab
#endif
