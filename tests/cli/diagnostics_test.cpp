#include "tests/shell.hpp"

namespace pagelab {

TEST_CASE("A warning is data in the JSON and flags on the terminal") {
  const Shell shell;
  shell.write("t", "4096 8192 4100\n");
  const Shell::Ended ended = shell.run("pagelab run --trace t --frames 2 --format json");
  const auto answer = nlohmann::json::parse(ended.out);
  const auto& warning = answer["diagnostics"][0];

  CHECK(warning["level"] == "warning");
  CHECK(warning["file"] == "t");
  CHECK(warning["remedies"][0]["set"] == nlohmann::json{{"workload.format", "addresses"}});
  CHECK(warning["message"].get<std::string>().find("--") == std::string::npos);
  CHECK_HAS(ended.err, "may be: --trace-format addresses\n");
  CHECK_HAS(ended.err, answer["warnings"][0].get<std::string>());
}

TEST_CASE("A reading that is probably wrong gives no count") {
  const Shell shell;
  shell.write("t", "0 5\n1 2\n0 5\n0 7\n");
  shell.refuses("pagelab run --trace t --frames 2", "; give --layout FIELDS\n  column  1  2\n");
  shell.refuses("pagelab run --refs t --frames 2", "may be: --trace t");
  shell.refuses("pagelab translate --addresses '3040 2118H'", "write 30402118H");
  shell.refuses("pagelab run --refs 1 --preload 11-14 --frames 4", "11..14");
}

TEST_CASE("Page sizes are compared only on addresses") {
  const Shell shell;
  const std::string run = "pagelab run --page-size 64,256 --policy lru --frames 1KiB ";
  shell.refuses(run + "--generate zipf", "every page size would give the same references");
  CHECK(shell.results(run + "--addresses '0 100'")[1]["faults"] == 1);
}

TEST_CASE("A remedy changes the one workload that it is about") {
  const Shell shell;
  shell.write("t", "0 5\n1 2\n0 5\n0 7\n");
  shell.write("s.yaml", "workloads: [{refs: 1}, {trace: t}]\nframes: 2\npolicies: lru\n");
  const std::string flags = "--set \"workloads.1.layout=op page\"";
  CHECK_HAS(shell.run("pagelab run s.yaml").err, "may be: " + flags);
  CHECK(shell.results("pagelab run s.yaml " + flags)[1]["references"] == 4);
}

TEST_CASE("A missing value is asked for by the command's own flag") {
  const Shell shell;
  shell.refuses("pagelab run --refs 1", "the number of frames is missing; give --frames K");
  shell.refuses("pagelab run --frames 1", "give --refs PAGES, --trace FILE or --generate SPEC");
  shell.refuses("pagelab curve thrashing", "may be: --set kernel.schedule=fixed");
}

TEST_CASE("No layer below the command line names a flag") {
  const std::string layers =
      "support mmu policies workloads kernel_sim analysis lab views plugin quiz grading";
  const Shell::Ended found =
      Shell().run("cd $SOURCE; grep -rnE --include='*.?pp' '\"[^\"]*--[a-z][^\"]*\"' " + layers +
                  " | grep -v -e -Wl, -e -Xlinker");
  CHECK(found.out.empty());
  CHECK(found.err.empty());
}

TEST_CASE("A policy that chooses its allocation needs no frames") {
  const Shell shell;
  const std::string run = "pagelab run --generate zipf:length=500 --policy ";
  for (const std::string policy : {"working-set:tau=4", "vmin:tau=4", "pff:tau=4"})
    CHECK(shell.results(run + policy)[0]["faults"] ==
          shell.results(run + policy + " --frames 500")[0]["faults"]);
  shell.refuses(run + "working-set,lru", "the number of frames is missing");
}

TEST_CASE("A price for a TLB that is not there draws a warning") {
  const Shell shell;
  const std::string run = "pagelab run --refs 1 --frames 1 --set kernel.costs.tlb=10";
  CHECK_HAS(shell.run(run).err, "mmu.tlb.entries");
  CHECK(shell.run(run + " --set mmu.tlb.entries=2").err.empty());
}

TEST_CASE("A newcomer's mistake is named with its remedy") {
  const Shell shell;
  shell.out("seq 400000 > long.txt");
  shell.write("refs.yaml", "refs: 1 2 3");
  shell.write("commas.yaml", "workload: {refs: 1,2,3}");
  for (const auto& [arguments, message] : std::vector<std::pair<std::string, std::string>>{
           {"help", "did you mean '--help'"},
           {"textbook", "did you mean 'run textbook'"},
           {"translate", "give --addresses"},
           {"translate stated-table", "one policy; give --policy"},
           {"run long.txt", "may be a trace; give --trace"},
           {"run refs.yaml", "did you mean 'workload.refs'"},
           {"run commas.yaml", "in quotes"},
           {"run --set 'mmu={levels:auto}'", "a space after the colon"},
           {"run --set load_bit=0", "clock:load_bit=VALUE"},
           {"run --generate loop:pages=9,length=90", "joined by colons"},
           {"run --policy mine.py", "give it with --plugin"},
           {"run --policy lru fifo", "--policy lru,fifo"}})
    shell.refuses("pagelab " + arguments, message);
}

TEST_CASE("A setting that is legal but hardly meant draws a word") {
  const Shell shell;
  const auto said = [&](const std::string& flags) {
    const Shell::Ended ended = shell.run("pagelab run --frames 2 " + flags);
    CHECK(ended.status == 0);
    return ended.err;
  };

  CHECK_HAS(said("--refs '10 104' --page-size 100"), "may be: --addresses \"10 104\"");
  CHECK_HAS(said("--refs 1 --set mmu.levels=2"), "one level of 2 bits");
  CHECK_HAS(said("--refs '1 2 3' --policy aging"), "never in this run");
  CHECK_HAS(said("--refs 1 --sweep frames=1,2"), "--frames: this has no effect");
  for (const char* plain :
       {"--refs '10 99' --page-size 100", "--refs '10 5000'",
        "--refs '10 104' --page-size 100 --trace-format pages", "--refs 1 --set 'mmu.levels=[2]'",
        "--refs '1 2 3' --policy aging:period=9,nru:when=fault,clock",
        "--refs '1 TICK 2' --policy aging", "--generate loop:length=100 --policy aging"})
    CHECK(said(plain).empty());
}

}  // namespace pagelab
