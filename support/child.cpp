#include "support/child.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <cmath>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <utility>

#include "support/error.hpp"

namespace pagelab {
namespace {

constexpr std::size_t output_limit = 256 << 20;

void confine(const Limits& limits) {
  setpgid(0, 0);  // So that its own children can be killed with it.
  std::uint64_t pages_held = 0;
  std::ifstream("/proc/self/statm") >> pages_held;
  const auto set = [](auto resource, std::uint64_t most) {
    const rlimit limit{most, most};
    setrlimit(resource, &limit);
  };
  set(RLIMIT_AS, pages_held * static_cast<std::uint64_t>(getpagesize()) + limits.bytes);
  set(RLIMIT_CORE, 0);
  // This ends an endless loop even if the parent is gone.
  set(RLIMIT_CPU, static_cast<std::uint64_t>(std::ceil(limits.seconds)) + 1);
  dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
}

void send_printing_to(int descriptor) {
  dup2(descriptor, STDOUT_FILENO);
  dup2(descriptor, STDERR_FILENO);
}

Outcome collect(Child& child, const Limits& limits) {
  using namespace std::chrono;
  const auto deadline = steady_clock::now() + duration<double>(limits.seconds);
  const FileHandle pipe = child.take_output();
  Outcome outcome;
  std::array<char, 1 << 16> block;
  for (;;) {
    pollfd wanted{fileno(pipe.get()), POLLIN, 0};
    const auto left = duration_cast<milliseconds>(deadline - steady_clock::now()).count();
    const bool floods = outcome.output.size() > output_limit;
    if (floods || left <= 0 || poll(&wanted, 1, static_cast<int>(left)) == 0) {
      kill(-child.id(), SIGKILL);
      return {"", floods ? "printed without end"
                         : fmt::format("did not finish in {} s", limits.seconds)};
    }
    const ssize_t count = read(wanted.fd, block.data(), block.size());
    if (count <= 0) break;
    outcome.output.append(block.data(), static_cast<std::size_t>(count));
  }
  outcome.failure = child.wait();
  return outcome;
}

}  // namespace

Child::Child(const std::function<int(int)>& work) {
  std::array<int, 2> ends{};
  std::fflush(nullptr);
  if (pipe(ends.data()) == 0) id_ = fork();
  if (id_ < 0) throw IoError(fmt::format("cannot start a process: {}", std::strerror(errno)));
  if (id_ == 0) {
    close(ends[0]);
    for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGXFSZ})
      std::signal(number, SIG_DFL);
    try {
      _exit(work(ends[1]));
    } catch (...) {
      std::abort();  // The child must never unwind into the parent's code.
    }
  }
  close(ends[1]);
  output_.reset(fdopen(ends[0], "rb"));
}

Child::~Child() {
  if (id_ <= 0) return;
  kill(id_, SIGKILL);
  waitpid(id_, nullptr, 0);
}

std::string Child::wait() {
  int status = 0;
  waitpid(std::exchange(id_, -1), &status, 0);
  if (WIFSIGNALED(status)) return fmt::format("crashed ({})", strsignal(WTERMSIG(status)));
  return WEXITSTATUS(status) == 0 ? "" : fmt::format("exited with status {}", WEXITSTATUS(status));
}

/// Requests go through a socket, since writing to a pipe that nobody reads raises a signal.
Conversation::Conversation(const Words& command) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) != 0)
    throw IoError(fmt::format("cannot start a process: {}", std::strerror(errno)));
  fcntl(ends[0], F_SETFD, FD_CLOEXEC);
  requests_.reset(fdopen(ends[0], "wb"));
  child_.emplace([&](int replies) {
    Words whole = command;
    whole.insert(whole.end(), {std::to_string(ends[1]), std::to_string(replies)});
    return execute(whole);
  });
  close(ends[1]);
  replies_ = child_->take_output();
}

void Conversation::say(std::string_view text) {
  unsaid_ += text;
  if (unsaid_.size() > 1 << 15) send_unsaid();
}

void Conversation::send_unsaid() {
  for (std::size_t done = 0; done < unsaid_.size();) {
    const ssize_t count =
        send(fileno(requests_.get()), &unsaid_[done], unsaid_.size() - done, MSG_NOSIGNAL);
    if (count <= 0) break;
    done += static_cast<std::size_t>(count);
  }
  unsaid_.clear();
}

std::optional<std::string> Conversation::hear() {
  send_unsaid();
  std::string line;
  for (int c = 0; (c = std::fgetc(replies_.get())) != '\n'; line += static_cast<char>(c)) {
    if (c == EOF) return std::nullopt;
  }
  return line;
}

std::string Conversation::end() {
  const std::string failure = child_->id() > 0 ? child_->wait() : "";
  return failure.empty() ? "exited" : failure;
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

int execute(const Words& command) {
  std::vector<char*> arguments;
  for (const std::string& word : command) arguments.push_back(const_cast<char*>(word.c_str()));
  arguments.push_back(nullptr);
  execvp(arguments[0], arguments.data());
  std::perror(arguments[0]);
  return 127;
}

Outcome isolate(const Limits& limits, const std::function<std::string()>& work) {
  Child child([&](int pipe) {
    confine(limits);
    send_printing_to(open("/dev/null", O_WRONLY));
    const std::string text = work();
    const FileHandle out(fdopen(pipe, "wb"));
    return std::fwrite(text.data(), 1, text.size(), out.get()) == text.size() ? 0 : 1;
  });
  return collect(child, limits);
}

Outcome run_command(const Limits& limits, const Words& command) {
  Child child([&](int pipe) {
    confine(limits);
    send_printing_to(pipe);
    return execute(command);
  });
  return collect(child, limits);
}

}  // namespace pagelab
