// No command loses a file of its user's.
#include "tests/shell.hpp"

namespace pagelab {
namespace {

const std::string small_run = "pagelab run --refs '1 2 3' --policy lru --frames 2 --format csv";

}  // namespace

TEST_CASE("An output that is an open stream is added to") {
  const Shell shell;
  const std::string result = shell.out(small_run);
  for (const std::string redirected :
       {"/dev/stdout; echo z; } >>log", "/dev/stderr; echo z >&2; } 2>>log",
        "/dev/fd/7; echo z >&7; } 7>>log", "log; echo z; } >>log"}) {
    shell.out("echo a >log; { " + small_run + " -o " + redirected);
    CHECK(shell.read("log") == "a\n" + result + "z\n");
  }
}

TEST_CASE("An output never replaces what the run opens") {
  const Shell shell;
  shell.write("lab.yaml", R"(
workload: {refs: 1 2 3 1}
policies: fifo
frames: 2
program: {run: sh sim.sh, provide: [given.txt, more/], prints: "faults {faults}"}
lesson: [{title: a, why: "{faults}", set: {workload: {trace: t.txt}}}])");
  shell.out(
      "mkdir -p s/deep more; for f in s/sim.sh s/deep/notes given.txt more/x t.txt; do echo 1 >$f; "
      "done; ln -s s/sim.sh link");

  const auto keeps = [&](const std::string& command, const std::string& file) {
    shell.refuses(command + file, "choose another name");
    CHECK(shell.read(file) == "1\n");
  };
  for (const char* file : {"s/sim.sh", "s/deep/notes", "link", "given.txt", "more/x"})
    keeps("pagelab grade lab.yaml --submission s --points ", file);
  keeps("pagelab lesson lab.yaml -o ", "t.txt");
  keeps("pagelab run lab.yaml -o ", "t.txt");

  shell.out("pagelab show plugin-python -o staff.py; echo 1 >helper.py; ln -s staff.py out");
  keeps("pagelab run --refs 1 --frames 1 --plugin staff.py -o ", "helper.py");
  shell.refuses("pagelab grade lab.yaml --policy staff.py --submission s -o out", "also an input");
}

TEST_CASE("show leaves an edited file alone") {
  const Shell shell;
  shell.out(
      "pagelab show hk -o mine.yaml; pagelab show hk -o mine.yaml; echo '# mine' >>mine.yaml");
  shell.refuses("pagelab show hk -o mine.yaml", "holds something else");
  CHECK(shell.read("mine.yaml").ends_with("# mine\n"));
}

TEST_CASE("A file's ending tells the truth") {
  const Shell shell;
  shell.refuses(small_run + " -o fig.PNG", "a picture");
  shell.refuses(small_run + " -o report.html", "--html");
  shell.refuses("pagelab quiz --key key.pdf", "write .tex");
  CHECK(shell.out("ls").empty());
  CHECK(shell.out("pagelab run hk -o r.json.gz; zcat r.json.gz").starts_with("{"));
}

TEST_CASE("A closed standard stream sends nothing into a file") {
  const Shell shell;
  const std::string run = "pagelab run --trace t --frames 2 --format csv";
  const std::string result = shell.out("seq 3 >t; " + run);
  for (const std::string closed : {"2>&-", "<&- >&- 2>&-"})
    CHECK(shell.out(run + " -o o " + closed + "; cat o") == result);
  CHECK(shell.run(run + " >&-").status == 3);
}

TEST_CASE("Brackets in a word are no list") {
  const Shell shell;
  shell.out("pagelab run hk --shard 1/1 -o '[a,b]'");
  CHECK(shell.out("pagelab merge '[a,b]'") == shell.out("pagelab run hk"));
  CHECK(shell.out("pagelab trace record -o t -- /usr/bin/printf '<%s>' '[a,b]' '[]'") ==
        "<[a,b]><[]>");
}

}  // namespace pagelab
