#include <fcntl.h>
#include <unistd.h>

#include "support/error.hpp"
#include "support/process/call_filter.hpp"
#include "support/process/conversation.hpp"
#include "support/process/landlock.hpp"
#include "support/process/paths.hpp"
#include "support/process/process_table.hpp"
#include "support/process/shell.hpp"
#include "support/process/toolchains.hpp"
#include "tests/shell.hpp"

namespace pagelab {
namespace {

Outcome run_script(const std::string& script, const Limits& limits = {}) {
  return run_in_shell(script, {.limits = limits});
}

Ending::Kind python_ends(const std::string& program, const Limits& limits) {
  return run_to_end({.command = {"python3", "-c", program}, .limits = limits}).ending.kind;
}

}  // namespace

TEST_CASE("A job gets its input and its folder and keeps its two outputs apart") {
  const Shell shell;
  shell.write("in", "asked");
  const Outcome outcome = run_to_end({.command = {"sh", "-c", "cat; ls >&2; exit 3"},
                                      .limits = Limits(),
                                      .input_file = shell.path("in"),
                                      .folder = shell.path("")});
  CHECK(outcome.out == "asked");
  CHECK(outcome.err == "in\n");
  CHECK(outcome.ending.text() == "exited with status 3");
  CHECK_THROWS_AS(run_to_end({.command = {"./missing"}, .limits = Limits()}), IoError);
}

TEST_CASE("Each limit ends a job in its own way") {
  using Kind = Ending::Kind;
  CHECK(run_script("sleep 60", {.seconds = 0.1}).ending.kind == Kind::out_of_time);
  CHECK(run_script("exec >&- 2>&-; sleep 60", {.seconds = 0.1}).ending.kind == Kind::out_of_time);
  CHECK(run_script("yes", {.output = 1 << 20}).ending.kind == Kind::too_much_output);
  CHECK(run_script("tail /dev/zero; :", {.memory = 32 << 20}).ending.kind == Kind::out_of_memory);
  CHECK(run_script("kill -ABRT $$").ending.text() == "crashed (Aborted)");
}

TEST_CASE("The time limit is on the processor time of all a job's processes") {
  CHECK(run_script("sleep 1", {.seconds = 0.5}).ending.succeeded());
  // Each of the four stays within the limit.
  const std::string spins =
      "import os, time\nos.fork(); os.fork()\nwhile time.process_time() < 0.6: pass\n"
      "try:\n while True: os.wait()\nexcept OSError: pass";
  CHECK(python_ends(spins, {.seconds = 1.5}) == Ending::Kind::out_of_time);
  CHECK(python_ends(spins, {.seconds = 5}) == Ending::Kind::exited);
}

TEST_CASE("Memory counts once if forks share it and still counts without the first thread") {
  const Limits limits{.memory = 150 << 20};
  CHECK(python_ends(
            "import os, time\nheld = b'x' * (80 << 20)\nos.fork(); os.fork(); time.sleep(0.5)",
            limits) == Ending::Kind::exited);
  CHECK(python_ends("import ctypes, threading, time\n"
                    "def hoard(): time.sleep(0.2); held = b'x' * (200 << 20); time.sleep(60)\n"
                    "threading.Thread(target=hoard).start(); ctypes.CDLL(None).pthread_exit(0)",
                    limits) == Ending::Kind::out_of_memory);
}

TEST_CASE("A job may have only so many processes") {
  CHECK(run_script("for i in $(seq 600); do sleep 20 & done; wait").ending.kind ==
        Ending::Kind::too_many_processes);
  CHECK(run_script("for i in $(seq 100); do sleep 0.3 & done; wait").ending.succeeded());
}

TEST_CASE("A crash under a shell is told from an exit status that looks like one") {
  const auto [command, ending] = GENERATE(table<std::string, std::string>({
      {"sh -c 'exit 139'", "exited with status 139"},
      {"cd .; X=1 sh -c 'exit 139'", "exited with status 139"},
      {"sh -c 'echo Aborted >&2'", "exited with status 0"},
      {"sh -c 'kill -TRAP $$' 2>&1", "crashed (Trace/breakpoint trap)"},
      {"$([ -e x ] && echo x || echo sh) -c 'kill -SEGV $$' 2>/dev/null",
       "crashed (Segmentation fault)"},
      {"cd . && sh -c 'kill -SEGV $$' 2>/dev/null", "crashed (Segmentation fault)"},
      {"if true; then sh -c 'kill -SEGV $$'; fi", "crashed (Segmentation fault)"},
      {"sh -c 'kill -ABRT $$'; echo done", "crashed (Aborted)"},
  }));
  INFO(command);
  CHECK(run_script(command).ending.text() == ending);
}

TEST_CASE("A job loses nothing when a descriptor of its own has the channel's number") {
  std::vector<int> taken;
  do {
    taken.push_back(open("/dev/null", O_RDONLY | O_CLOEXEC));
  } while (taken.back() < channel_descriptor);

  for (; !taken.empty(); taken.pop_back()) {
    close(taken.back());
    CHECK(run_script("echo out").out == "out\n");
    Conversation talk(
        {.command = {"bash", "-c", "echo said >&99"}, .has_channel = true, .limits = Limits()});
    CHECK(talk.hear() == "said");
  }
}

TEST_CASE("Each version of Landlock comes to the same confinement") {
  const Shell shell;
  shell.out("mkdir work tmp open; echo kept | tee open/notes > closed");
  const std::string top = real_path(shell.path(""));

  Confinement confinement{.landlock = std::min(GENERATE(1, 3, 6, 9), landlock_version()),
                          .readable = paths_around({top}, toolchain_paths({})),
                          .has_broker = true};
  confinement.readable.push_back(top + "/open");
  confinement.call_filter = call_filter_for(confinement);
  const auto works = [&](const std::string& statement) {
    return run_to_end({.command = {"python3", "-c", "import os, socket as s; " + statement},
                       .limits = Limits(),
                       .folder = top + "/work",
                       .confinement = &confinement,
                       .temporary = top + "/tmp"})
        .ending.succeeded();
  };

  INFO(confinement.landlock);
  CHECK(
      works("open('../open/notes'); open('a', 'w'); os.chmod('a', 0o700); os.utime('a'); "
            "s.socketpair(); os.kill(os.getpid(), 0)"));
  for (const char* statement :
       {"open('../closed')", "os.truncate('../open/notes', 0)",
        "os.open('../open/notes', os.O_TRUNC)", "os.fchmod(os.open('../open/notes', 0), 0o600)",
        "os.utime('../closed')", "os.kill(os.getppid(), 0)", "s.socket(s.AF_INET, s.SOCK_DGRAM)"}) {
    INFO(statement);
    CHECK_FALSE(works(statement));
  }
}

TEST_CASE("Nothing that a job starts outlives it") {
  const Outcome outcome = run_script("setsid sleep 60 & echo $!");
  CHECK(outcome.ending.succeeded());
  CHECK(outcome.ending.left_running);
  CHECK(resident_bytes(std::stoi(outcome.out)) == 0);
  CHECK(!run_script("true | true").ending.left_running);
}

}  // namespace pagelab
