#include "tests/shell.hpp"

namespace pagelab {
namespace {

std::string capped(int mebibytes) {
  return "ulimit -t 60; ulimit -v " + std::to_string(mebibytes * 1024) + "; ";
}

}  // namespace

TEST_CASE("Input past a limit is refused under caps on memory and time") {
  SKIP_UNLESS(can_cap_memory);
  const Shell shell;
  const auto refuses = [&](const std::string& scenario, const std::string& message) {
    shell.write("s.yaml", scenario);
    shell.refuses(capped(500) + "pagelab run --jobs 1 s.yaml", message);
  };
  std::string bomb = "a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1]\n";
  for (char n = '1'; n <= '9'; ++n) {
    const std::string alias = {'*', 'a', static_cast<char>(n - 1), ','};
    bomb += std::string{'a', n} + ": &a" + n + " [";
    for (int i = 0; i < 9; ++i) bomb += alias;
    bomb += "]\n";
  }
  refuses(bomb, "with aliases expanded");
  refuses("name: &a [*a]", "inside its own anchor");
  refuses("name: " + std::string(100'000, '['), "nesting");
  refuses("name: " + std::string(2 << 20, 'x'), "over the limit of 1 MiB");
  const std::string workload = "workload: {generator: scan, length: 1e6}\npolicies: lru\n";
  refuses(workload + "frames: 1e12", "frames must be 1 to");
  refuses(workload + "frames: 1..1000000000", "over the limit");
  refuses(workload + "frames: 1..1000000", "the sweep is over the limit");
  refuses(workload + "frames: 1\nseed: 1..99999", "the sweep is over the limit");
  refuses(workload + "frames: 1000\nsteps: true", "--window");
}

TEST_CASE("Frames that are never used take no memory") {
  SKIP_UNLESS(can_cap_memory);
  const auto results = Shell().results(
      capped(200) +
      "pagelab run --refs '1 2 1' --frames 1073741824 --jobs 1 --policy "
      "$(pagelab list policies --format csv | tail -n +2 | cut -d, -f1 | paste -sd,)");
  CHECK(results.size() > 30);
  for (const auto& result : results) CHECK(result["faults"] == 2);
}

TEST_CASE("Online policies stream where OPT says what would fit") {
  SKIP_UNLESS(can_cap_memory);
  const Shell shell;
  const std::string command =
      capped(200) + "pagelab run --generate loop:length=3e7 --frames 100 --jobs 1 --policy ";
  CHECK(shell.results(command + "lru")[0]["faults"] == 100);
  shell.refuses(command + "opt", "references fit", 3);
}

TEST_CASE("A failure to write leaves the old file and nothing else") {
  const Shell shell;
  shell.write("t", "old");
  shell.refuses("ulimit -f 8; pagelab trace write --generate scan -o t", "t: cannot write", 3);
  shell.refuses("pagelab run loop >/dev/full", "No space left", 3);
  shell.refuses("pagelab run loop -o t --html /dev/full", "No space left", 3);
  shell.refuses("pagelab run loop -o no/folder", "no/folder: cannot write", 3);
  shell.refuses("seq -s ' ' 9999 | sed 's/$/ x/' | pagelab trace write --trace - -o t", "'x'");
  CHECK(shell.out("ls; cat t") == "t\nold");
}

TEST_CASE("Ctrl-C and a closed pipe end quietly and leave no file") {
  const Shell shell;
  const Shell::Ended interrupted = shell.run(
      "set -m; pagelab trace write --generate zipf:length=1e12 -o t.gz & "
      "until compgen -G 't.gz*' >/dev/null; do sleep 0.01; done; sleep 0.1; kill -INT $!; wait $!");
  CHECK(interrupted.status == 130);
  const Shell::Ended closed =
      shell.run("pagelab trace write --generate scan:length=1e12 | head -1");
  CHECK(closed.out == "0\n");
  CHECK(closed.err.empty());
  CHECK(shell.out("ls").empty());
}

TEST_CASE("Other signals leave no file either") {
  const Shell shell;
  for (const std::string signal : {"QUIT", "XCPU", "ALRM", "USR1"}) {
    const Shell::Ended ended = shell.run(
        "set -m; ulimit -c 0; pagelab trace write --generate zipf:length=1e12 -o t.gz & "
        "until [ -s t.gz*part ]; do sleep 0.01; done; kill -" +
        signal + " $!; wait $!");
    CHECK(ended.status > 128);
    CHECK(shell.out("ls").empty());
  }
}

TEST_CASE("A closed pipe does not cost the report") {
  const Shell shell;
  const Shell::Ended ended = shell.run(
      "pagelab curve --refs '1 2' --frames 1..50000 --format csv --html r.html | head -1");
  CHECK(ended.status == 0);
  CHECK(shell.out("ls") == "r.html\n");
}

TEST_CASE("A curve's separate runs are limited to the number that the error names") {
  const Shell shell;
  const std::string curve = "pagelab curve --refs 1 --policy sieve -o /dev/null --frames 1..";
  shell.out(curve + "100000");
  shell.refuses(curve + "100001", "limited to 100000 separate runs");
}

TEST_CASE("A backing store just over its limit is refused for that, and not for want of memory") {
  SKIP_UNLESS(can_cap_memory);
  Shell().refuses("truncate -s 1073741825 big; " + capped(2000) +
                      "pagelab run --refs 1 --frames 1 --jobs 1 --set kernel.backing_store=big",
                  "big: the file is over the limit of 1 GiB");
}

TEST_CASE("An output that is also an input is refused") {
  const Shell shell;
  shell.out("echo 1 2 >t; ln -s t link; ln t twin; pagelab show loop -o s.yaml");
  for (const std::string command :
       {"run --trace t --frames 1 -o ./t", "run --trace t --frames 1 --html link",
        "trace write --trace t -o twin", "trace write --trace - -o t <t", "run s.yaml -o s.yaml",
        "run loop --policy random:file=t -o t", "run loop --policy 'random: FILE = t' -o t"}) {
    shell.refuses("pagelab " + command, "also an input");
  }
  shell.refuses("pagelab quiz -o q --key q", "the same place");
  CHECK(shell.read("t") == "1 2\n");
}

}  // namespace pagelab
