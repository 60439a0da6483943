#include "support/process/child.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <cstring>

#include "support/error.hpp"

namespace pagelab {
namespace {

[[noreturn]] void fail_to_start() {
  throw IoError(fmt::format("cannot start a process: {}", std::strerror(errno)));
}

/// Gives `ours` one end, and returns the child's.
FileHandle make_socket(FileHandle& ours) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) fail_to_start();
  ours.reset(fdopen(ends[0], "rb"));
  return FileHandle(fdopen(ends[1], "wb"));
}

/// The same with a pipe, which a program can also open as /dev/stdout.
FileHandle make_pipe(FileHandle& ours) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) fail_to_start();
  ours.reset(fdopen(ends[0], "rb"));
  return FileHandle(fdopen(ends[1], "wb"));
}

int this_thread() {
#ifdef __EMSCRIPTEN__
  return 0;
#else
  return gettid();
#endif
}

std::string in_words(const Trouble& trouble, const std::string& program) {
  const char* reason = std::strerror(trouble.error);
  switch (trouble.step) {
    case Trouble::Step::start: return fmt::format("cannot run {}: {}", program, reason);
    case Trouble::Step::confine: return fmt::format("cannot confine {}: {}", program, reason);
    case Trouble::Step::write:
      return fmt::format("there is too little room for files in the temporary folder: {}", reason);
    default: return fmt::format("the process that watched {} was killed", program);
  }
}

/// A compiler's first words matter, and a crash's last.
void drop_middle(std::string& text) {
  constexpr std::size_t kept = 32 << 10;
  if (text.size() > 2 * kept) text.erase(kept, text.size() - 2 * kept);
}

}  // namespace

std::string Ending::text() const {
  switch (kind) {
    case Kind::exited: return fmt::format("exited with status {}", code);
    case Kind::crashed: return fmt::format("crashed ({})", strsignal(code));
    case Kind::out_of_time: return "ran out of time";
    case Kind::out_of_memory: return "ran out of memory";
    case Kind::too_many_processes:
      return fmt::format("had more than {} processes and threads at once", Limits::processes);
    default: return "printed without end";
  }
}

Child::Child(const Job& job) : program_(job.command.front()) {
  const FileHandle lifeline = make_socket(lifeline_);
  const FileHandle channel = make_socket(channel_);
  const FileHandle out = make_pipe(out_);
  const FileHandle err = make_pipe(err_);
  const ChildEnds ends{fileno(lifeline.get()), fileno(channel.get()), fileno(out.get()),
                       fileno(err.get()), this_thread()};

  std::fflush(stdout);
  const auto turn = hold_back_children();
  supervisor_ = fork();
  if (supervisor_ < 0) fail_to_start();
  if (supervisor_ == 0) supervise(job, ends);
}

Child::~Child() {
  stop();
  await_report();
}

void Child::stop() { shutdown(fileno(lifeline_.get()), SHUT_WR); }

void Child::await_report() {
  if (supervisor_ < 0) return;

  if (std::fread(&report_, sizeof report_, 1, lifeline_.get()) != 1)
    report_.trouble = {Trouble::Step::watch};
  waitpid(supervisor_, nullptr, 0);
  supervisor_ = -1;
}

Ending Child::wait() {
  await_report();
  if (report_.trouble.step != Trouble::Step::none)
    throw IoError(in_words(report_.trouble, program_));
  return report_.ending;
}

Outcome Child::collect(const Limits& limits) {
  Outcome outcome;
  const std::array texts{&outcome.out, &outcome.err};
  std::array<pollfd, 3> sources{{{fileno(out_.get()), POLLIN, 0},
                                 {fileno(err_.get()), POLLIN, 0},
                                 {fileno(lifeline_.get()), POLLIN, 0}}};
  const pollfd& report = sources.back();

  std::array<char, 1 << 16> block;
  bool floods = false;
  for (bool more = true; more && !floods;) {
    if (poll(sources.data(), sources.size(), -1) < 0) continue;

    more = report.revents == 0;
    for (std::size_t i = 0; i < texts.size(); ++i) {
      if (sources[i].revents == 0) continue;
      const ssize_t count = read(sources[i].fd, block.data(), block.size());
      if (count <= 0) sources[i].fd = -1;  // poll passes over it from now on.
      if (count > 0) texts[i]->append(block.data(), static_cast<std::size_t>(count));
      more = true;
    }

    drop_middle(outcome.err);
    floods = outcome.out.size() > limits.output;
  }

  stop();
  outcome.ending = wait();
  if (floods) outcome.ending = {Ending::Kind::too_much_output};
  return outcome;
}

std::unique_lock<std::mutex> hold_back_children() {
  static std::mutex starting;
  return std::unique_lock(starting);
}

void require_processes([[maybe_unused]] std::string_view what) {
#ifdef __EMSCRIPTEN__
  fail("{} needs the native pagelab; this one runs under Node, and cannot start other programs",
       what);
#endif
}

bool is_installed(const std::string& program) {
  if (program.find('/') != std::string::npos) return access(program.c_str(), X_OK) == 0;

  const char* path = std::getenv("PATH");
  for (const std::string& folder : split(path != nullptr ? path : "", ":")) {
    if (access(fmt::format("{}/{}", folder, program).c_str(), X_OK) == 0) return true;
  }
  return false;
}

}  // namespace pagelab
