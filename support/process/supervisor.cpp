#include "support/process/supervisor.hpp"

#include <cstdlib>

#ifdef __EMSCRIPTEN__
void pagelab::supervise(const Job&, const ChildEnds&) { std::abort(); }  // There fork fails.
#else

#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>

#include "support/process/broker.hpp"
#include "support/process/meter.hpp"
#include "support/process/process_table.hpp"
#include "support/process/shortage.hpp"
#include "support/process/start.hpp"

namespace pagelab {
namespace {

Ending ending_of(int status) {
  if (!WIFSIGNALED(status)) return {Ending::Kind::exited, WEXITSTATUS(status)};
  return {Ending::Kind::crashed, WTERMSIG(status)};
}

/// Reaps all the children that have ended, so that they no longer count.
std::optional<Ending> reap_until(pid_t child) {
  int status = 0;
  for (pid_t ended = 0; (ended = waitpid(-1, &status, WNOHANG)) > 0;) {
    if (ended == child) return ending_of(status);
  }
  return std::nullopt;
}

/// Returns when the child has ended, or must be ended. With nothing, pagelab has asked for that.
std::optional<Ending> watch(const Job& job, const Started& child, std::optional<Meter>& meter,
                            int lifeline) {
  constexpr timespec between_looks{.tv_sec = 0, .tv_nsec = 10'000'000};

  // The child's end interrupts ppoll, and cannot slip in just before it.
  sigset_t blocked;
  sigset_t usual;
  sigemptyset(&blocked);
  sigaddset(&blocked, SIGCHLD);
  sigprocmask(SIG_BLOCK, &blocked, &usual);
  sigdelset(&usual, SIGCHLD);
  std::signal(SIGCHLD, [](int) {});

  std::array<pollfd, 2> sources{{{lifeline, POLLIN, 0}, {child.listener, POLLIN, 0}}};
  auto& [closed, calls] = sources;
  for (;;) {
    if (const auto ending = reap_until(child.process)) return ending;
    if (const auto limit = meter ? meter->look() : std::nullopt) return Ending{*limit};
    if (ppoll(sources.data(), sources.size(), meter ? &between_looks : nullptr, &usual) <= 0)
      continue;

    if (closed.revents != 0) return std::nullopt;
    if ((calls.revents & POLLIN) != 0) answer_held_call(child.listener, job);
    if ((calls.revents & POLLHUP) != 0) calls.fd = -1;  // poll passes over it from now on.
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

/// A shell may end a moment before the last of a pipeline does, and a helper such as Python's
/// resource tracker ends only after its program. On a busy machine they first wait for their turn.
bool children_linger() {
  constexpr int most_looks = 200;
  constexpr int most_looks_asleep = 10;
  constexpr useconds_t between_looks = 10'000;
  const auto is_awake = [](const Process& each) { return has_runnable_thread(each.id); };

  for (int look = 0, asleep = 0; look < most_looks && asleep < most_looks_asleep; ++look) {
    if (!has_children()) return false;
    if (std::ranges::none_of(descendants(), is_awake)) ++asleep;
    usleep(between_looks);
  }
  return has_children();
}

void kill_all(const Job& job, pid_t child) {
  while (has_children()) {
    if (job.limits) kill(-child, SIGKILL);  // At one stroke, in case they multiply.
    for (const Process& process : descendants()) kill(process.id, SIGKILL);
    waitpid(-1, nullptr, 0);
  }
}

JobReport see_through(const Job& job, const ChildEnds& ends) {
  std::optional<Meter> meter;
  if (job.limits) meter.emplace(job, ends.reader);
  const Started child = start_job(job, ends);
  if (child.trouble.step != Trouble::Step::none) return {.trouble = child.trouble};

  std::optional<Ending> ending = watch(job, child, meter, ends.lifeline);
  if (ending && ending->kind == Ending::Kind::exited) ending->left_running = children_linger();
  kill_all(job, child.process);
  if (!ending) return {{Ending::Kind::crashed, SIGKILL}};

  const bool by_itself =
      ending->kind == Ending::Kind::exited || ending->kind == Ending::Kind::crashed;
  if (!meter || !by_itself) return {*ending};
  if (const auto limit = meter->last_look(); limit && !ending->left_running) return {{*limit}};
  return {*ending, shortage_behind(*ending, job)};
}

}  // namespace

void supervise(const Job& job, const ChildEnds& ends) {
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  for (const int number : {SIGINT, SIGQUIT, SIGTERM, SIGHUP, SIGPIPE}) std::signal(number, SIG_IGN);
  std::signal(SIGCHLD, SIG_DFL);
  if (job.limits) {
    setsid();
    close_all_but({ends.lifeline, ends.channel, ends.out, ends.err});
  }

  try {
    const JobReport report = see_through(job, ends);
    while (wait(nullptr) > 0) {
    }
    send(ends.lifeline, &report, sizeof report, MSG_NOSIGNAL);
  } catch (...) {
    _exit(1);  // It must never unwind into pagelab's own code.
  }
  _exit(0);
}

}  // namespace pagelab
#endif
