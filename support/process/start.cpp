#include "support/process/start.hpp"

#ifndef __EMSCRIPTEN__

#include <fcntl.h>
#include <linux/capability.h>
#include <sys/personality.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>

#include "support/process/call_filter.hpp"
#include "support/process/landlock.hpp"

namespace pagelab {
namespace {

/// What the new process tells its supervisor: a Trouble, or else the listener's descriptor.
struct StartNote {
  Trouble trouble;
  iovec part{&trouble, sizeof trouble};
  alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof(int))> control{};
  msghdr message{nullptr, 0, &part, 1, control.data(), control.size(), 0};
};

bool send_listener(int listener, int socket) {
  StartNote note;
  cmsghdr* header = CMSG_FIRSTHDR(&note.message);
  header->cmsg_len = CMSG_LEN(sizeof listener);
  header->cmsg_level = SOL_SOCKET;
  header->cmsg_type = SCM_RIGHTS;
  std::memcpy(CMSG_DATA(header), &listener, sizeof listener);
  return sendmsg(socket, &note.message, 0) > 0;
}

/// False once the exec has closed the socket.
bool receive_note(int socket, Started& started) {
  StartNote note;
  if (recvmsg(socket, &note.message, 0) <= 0) return false;

  started.trouble = note.trouble;
  if (const cmsghdr* header = CMSG_FIRSTHDR(&note.message))
    std::memcpy(&started.listener, CMSG_DATA(header), sizeof started.listener);
  return true;
}

/// Unlike dup2 alone, it also keeps a descriptor open across exec that is in its place already.
bool put_in_place(int descriptor, int place) {
  return dup2(descriptor, place) == place && fcntl(place, F_SETFD, 0) == 0;
}

bool cut_off(const Job& job, const ChildEnds& ends) {
  setsid();
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  rlimit size{};
  getrlimit(RLIMIT_FSIZE, &size);
  size.rlim_cur = size.rlim_max = std::min<rlim_t>(size.rlim_cur, longest_file);
  setrlimit(RLIMIT_FSIZE, &size);

  const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
  return put_in_place(job.has_channel ? nowhere : ends.out, STDOUT_FILENO) &&
         put_in_place(job.has_channel ? nowhere : ends.err, STDERR_FILENO) &&
         put_in_place(open(job.input_file.c_str(), O_RDONLY | O_CLOEXEC), STDIN_FILENO) &&
         chdir(job.folder.c_str()) == 0;
}

/// Or the user could not open them again as /dev/stdout and /dev/stderr.
bool give_pipes(const Account& account, const ChildEnds& ends) {
  return fchown(ends.out, account.user, account.group) == 0 &&
         fchown(ends.err, account.user, account.group) == 0;
}

/// For good: not even root gets them back by an exec.
bool drop_capabilities() {
  __user_cap_header_struct header{_LINUX_CAPABILITY_VERSION_3, 0};
  std::array<__user_cap_data_struct, _LINUX_CAPABILITY_U32S_3> none{};
  return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
         syscall(SYS_capset, &header, none.data()) == 0;
}

bool confine(const Job& job, const ChildEnds& ends, int notes) {
  const Confinement& confinement = *job.confinement;
  const std::optional<Account>& user = confinement.user;
  if (user && !(give_pipes(*user, ends) && user->become())) return false;
  if (confinement.landlock == 0) return true;
  if (!drop_capabilities() || !enter_landlock(job)) return false;

  const int listener = enter_call_filter(confinement);
  return listener == 0 || (listener > 0 && send_listener(listener, notes));
}

Words environment_of(const Job& job) {
  Words environment;
  for (char** each = environ; *each != nullptr; ++each) environment.emplace_back(*each);
  const auto set = [&](const std::string& name, const std::string& value) {
    std::erase_if(environment, [&](const std::string& old) { return old.starts_with(name + "="); });
    environment.push_back(name + "=" + value);
  };

  if (const Confinement* confinement = job.confinement) {
    if (confinement->environment) environment = *confinement->environment;
    set("PWD", job.folder);
    set("TMPDIR", job.temporary);
    if (confinement->environment || confinement->user) set("HOME", job.temporary);
    if (confinement->landlock > 0)  // Java does not heed TMPDIR.
      set("JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=" + shell_word(job.temporary));
  }
  if (job.is_repeatable) set("PYTHONHASHSEED", "0");
  return environment;
}

std::vector<char*> as_c_strings(const Words& words) {
  std::vector<char*> strings;
  for (const std::string& word : words) strings.push_back(const_cast<char*>(word.c_str()));
  strings.push_back(nullptr);
  return strings;
}

/// It returns only if it fails.
Trouble become_job(const Job& job, const ChildEnds& ends, int notes) {
  for (int number = 1; number < SIGRTMIN; ++number) std::signal(number, SIG_DFL);
  if (job.limits && !cut_off(job, ends)) return {Trouble::Step::start, errno};
  if (job.is_repeatable) personality(ADDR_NO_RANDOMIZE);  // Python hashes an object by its address.
  if (job.confinement != nullptr && !confine(job, ends, notes))
    return {Trouble::Step::confine, errno};
  prctl(PR_SET_PDEATHSIG, SIGKILL);  // Only now, since a change of user clears it.

  // This comes last, since any other descriptor may have had the channel's number.
  if (job.has_channel && !put_in_place(ends.channel, channel_descriptor))
    return {Trouble::Step::start, EMFILE};
  if (job.limits) close_all_but({notes, job.has_channel ? channel_descriptor : notes});

  const Words environment = environment_of(job);
  if (!job.shortcut.empty())
    execve(job.shortcut.front().c_str(), as_c_strings(job.shortcut).data(),
           as_c_strings(environment).data());
  execvpe(job.command.front().c_str(), as_c_strings(job.command).data(),
          as_c_strings(environment).data());
  return {Trouble::Step::start, errno};
}

}  // namespace

void close_all_but(std::vector<int> kept) {
  constexpr unsigned usual_limit = 1024;
  const auto close_between = [&](unsigned first, unsigned last) {
    if (first > last || close_range(first, last, 0) == 0) return;
    for (unsigned each = first; each <= std::min(last, usual_limit); ++each)  // An old kernel.
      close(static_cast<int>(each));
  };

  std::ranges::sort(kept);
  int next = STDERR_FILENO + 1;
  for (const int descriptor : kept) {
    if (descriptor < next) continue;
    close_between(next, descriptor - 1);
    next = descriptor + 1;
  }
  close_between(next, ~0U);
}

Started start_job(const Job& job, const ChildEnds& ends) {
  std::array<int, 2> notes{};
  if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, notes.data()) != 0)
    return {.trouble = {Trouble::Step::start, errno}};
  if (notes[1] == channel_descriptor) std::swap(notes[0], notes[1]);

  // A copy of pagelab would cost more than a short job does. The child may work in this memory,
  // since the supervisor has one thread, which waits meanwhile.
  // NOLINTBEGIN(bugprone-unsafe-functions,clang-analyzer-*)
  const pid_t child = vfork();
  if (child == 0) {
    const Trouble trouble = become_job(job, ends, notes[1]);
    send(notes[1], &trouble, sizeof trouble, MSG_NOSIGNAL);
    _exit(1);
  }
  // NOLINTEND(bugprone-unsafe-functions,clang-analyzer-*)
  if (child < 0) return {.trouble = {Trouble::Step::start, errno}};

  Started started{.process = child};

  close_all_but({ends.lifeline, notes[0]});
  while (receive_note(notes[0], started)) {
  }
  return started;
}

}  // namespace pagelab
#endif
