#include "support/process/supervisor.hpp"

#include <cstdlib>

#ifdef __EMSCRIPTEN__
void pagelab::supervise(const Job&, const ChildEnds&) { std::abort(); }  // There fork fails.
#else

#include <fcntl.h>
#include <poll.h>
#include <sys/personality.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>

#include "support/process/process_table.hpp"

namespace pagelab {
namespace {

constexpr std::initializer_list<int> ending_signals{SIGINT, SIGQUIT, SIGTERM, SIGHUP, SIGPIPE};
constexpr int cannot_run = 127;  // As a shell exits.

/// Other jobs' connections must not stay open here.
void close_all_but(int kept) {
  if (close_range(STDERR_FILENO + 1, kept - 1, 0) == 0 && close_range(kept + 1, ~0U, 0) == 0)
    return;

  constexpr int usual_limit = 1024;  // For a kernel that lacks close_range.
  for (int descriptor = STDERR_FILENO + 1; descriptor < usual_limit; ++descriptor) {
    if (descriptor != kept) close(descriptor);
  }
}

bool confine(const Job& job, const ChildEnds& ends) {
  setsid();
  const rlimit no_core{0, 0};
  const rlimit file_size{job.limits->output, job.limits->output};
  setrlimit(RLIMIT_CORE, &no_core);
  setrlimit(RLIMIT_FSIZE, &file_size);

  dup2(ends.out, STDOUT_FILENO);
  dup2(ends.err, STDERR_FILENO);
  const bool has_input = dup2(open(job.input_file.c_str(), O_RDONLY), STDIN_FILENO) >= 0;
  close_all_but(channel_descriptor);
  if (job.user) setenv("HOME", job.folder.c_str(), 1);
  return has_input && chdir(job.folder.c_str()) == 0 && (!job.user || job.user->become());
}

int do_work(const Job& job) {
  const std::string result = job.work();
  std::FILE* channel = fdopen(channel_descriptor, "wb");
  std::fwrite(result.data(), 1, result.size(), channel);
  return std::fclose(channel) == 0 ? 0 : 1;
}

/// Becomes the job. It returns an exit status only if there is no program to become.
int start(const Job& job, const ChildEnds& ends) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  for (const int number : ending_signals) std::signal(number, SIG_DFL);
  for (const int number : {SIGXFSZ, SIGABRT, SIGSEGV, SIGBUS, SIGFPE, SIGILL})
    std::signal(number, SIG_DFL);

  dup2(ends.channel, channel_descriptor);
  fcntl(channel_descriptor, F_SETFD, 0);
  if (job.limits && !confine(job, ends)) return cannot_run;
  if (job.work) return do_work(job);
  if (job.is_repeatable) {
    setenv("PYTHONHASHSEED", "0", 1);
    personality(ADDR_NO_RANDOMIZE);  // Python hashes an object by its address.
  }

  std::vector<char*> arguments;
  for (const std::string& word : job.command) arguments.push_back(const_cast<char*>(word.c_str()));
  arguments.push_back(nullptr);
  execvp(arguments[0], arguments.data());
  std::perror(arguments[0]);
  return cannot_run;
}

Ending ending_of(int status) {
  if (!WIFSIGNALED(status)) return {Ending::Kind::exited, WEXITSTATUS(status)};
  if (WTERMSIG(status) == SIGXFSZ) return {Ending::Kind::too_much_output};
  return {Ending::Kind::crashed, WTERMSIG(status)};
}

/// Returns when the child has ended, or must be ended.
Ending watch(pid_t child, const Job& job, int lifeline) {
  using Clock = std::chrono::steady_clock;
  // A look reads a file for each process of the machine, so it must be rare.
  constexpr timespec between_looks{.tv_sec = 0, .tv_nsec = 100'000'000};
  const Clock::time_point started = Clock::now();

  // The child's end interrupts ppoll, and cannot slip in just before it.
  sigset_t blocked;
  sigset_t usual;
  sigemptyset(&blocked);
  sigaddset(&blocked, SIGCHLD);
  sigprocmask(SIG_BLOCK, &blocked, &usual);
  std::signal(SIGCHLD, [](int) {});

  for (;;) {
    if (int status = 0; waitpid(child, &status, WNOHANG) == child) return ending_of(status);

    pollfd closed{lifeline, POLLIN, 0};
    if (ppoll(&closed, 1, job.limits ? &between_looks : nullptr, &usual) > 0)
      return {Ending::Kind::crashed, SIGKILL};
    if (!job.limits) continue;

    if (Clock::now() - started > std::chrono::duration<double>(job.limits->seconds))
      return {Ending::Kind::out_of_time};
    if (int status = 0; waitpid(child, &status, WNOHANG) == child) return ending_of(status);

    // A copy of pagelab is not charged for what pagelab held.
    const std::uint64_t inherited = job.work ? resident_bytes(getpid()) : 0;
    std::uint64_t used = 0;
    for (const pid_t process : descendants()) used += resident_bytes(process);
    if (used > inherited + job.limits->memory) return {Ending::Kind::out_of_memory};
  }
}

/// Reaps the children that have ended, and says whether there are others.
bool has_children() {
  pid_t ended = 0;
  do {
    ended = waitpid(-1, nullptr, WNOHANG);
  } while (ended > 0);
  return ended == 0;
}

/// A shell may end a moment before the last of a pipeline does.
bool children_linger() {
  constexpr int most_looks = 20;
  constexpr useconds_t between_looks = 5000;
  for (int look = 0; look < most_looks && has_children(); ++look) usleep(between_looks);
  return has_children();
}

}  // namespace

void supervise(const Job& job, const ChildEnds& ends) {
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  for (const int number : ending_signals) std::signal(number, SIG_IGN);
  std::signal(SIGCHLD, SIG_DFL);
  if (job.limits) setsid();

  const pid_t child = fork();
  try {
    if (child == 0) _exit(start(job, ends));
  } catch (...) {
    std::abort();  // The child must never unwind into pagelab's own code.
  }
  close_all_but(ends.lifeline);

  Ending ending{Ending::Kind::exited, cannot_run};
  if (child > 0) ending = watch(child, job, ends.lifeline);
  ending.left_running = ending.kind == Ending::Kind::exited && children_linger();

  while (has_children()) {
    if (job.limits) kill(-child, SIGKILL);  // At one stroke, in case they multiply.
    for (const pid_t process : descendants()) kill(process, SIGKILL);
    waitpid(-1, nullptr, 0);
  }
  send(ends.lifeline, &ending, sizeof ending, MSG_NOSIGNAL);
  _exit(0);
}

}  // namespace pagelab
#endif
