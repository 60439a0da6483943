#include "tests/shell.hpp"

namespace pagelab {

TEST_CASE("A mistake in a scenario is an error that names its line and its key") {
  const Shell shell;
  const auto refuses = [&](const std::string& third_line, const std::string& message) {
    shell.write("s.yaml", "workload: {events: [1 2]}\nframes: 1\n" + third_line);
    shell.refuses("pagelab run s.yaml", message);
    shell.refuses("pagelab run s.yaml", "s.yaml:3: ");
  };
  refuses("polices: lru", "unknown scenario key 'polices'; did you mean 'policies'?");
  refuses("frames: 3", "the key 'frames' is repeated");
  refuses("policies: [lur]", "unknown policy 'lur'; did you mean 'lru'?");
  refuses("policies: {name: clock, load_bit: 2}", "load_bit must be 0 to 1");
  refuses("policies: [lru", "this is not valid YAML");
  refuses("opt_frames: -4", "opt_frames: '-4'");
  refuses("mmu: {tlb: {entries: x}}", "mmu.tlb.entries: 'x'");
  refuses("policies: clock:load_bit=x", "policies: load_bit: 'x'");
  refuses("version: 2", "version must be 1");
  refuses("trials:", "'trials' has no value");
  refuses("opt_frames: 3", "every opt_frames is above frames");
  refuses("mmu: {page_size: 3000, levels: 4}", "need a page size that is a power of two");
  refuses("mmu: {levels: [10, 9], address_bits: 32}",
          "the levels and the 12 offset bits add up to 31");
  refuses("mmu: {tlb: {entries: 6, ways: 4}}", "6 entries cannot be divided");
  refuses("processes: {areas: [{pages: 0..5}, {pages: 5..9}]}", "pages 5..9 overlap");
  refuses("kernel: {scope: local}\nprocesses: [{}, {}]",
          "local replacement cannot give 2 processes");
  shell.write("s.yaml", "frames: 1\nworkload:\n  events:\n  - fork b\n  - exit b\n  - switch b\n");
  shell.refuses("pagelab run s.yaml", "s.yaml:6: workload.events: process 'b' has exited");
}

TEST_CASE("A mistake on the command line names the flag") {
  const Shell shell;
  shell.refuses("pagelab run --refs 1 --frame 3", "did you mean '--frames'?");
  shell.refuses("pagelab run --refs 1 2 3 --frames 1", "a list is written");
  shell.refuses("pagelab run --refs 1 --frames 1 2",
                "'2' is not a scenario file; a list is written");
  shell.refuses("pagelab run textbook --policy second_chance", "did you mean 'second-chance'?");
  shell.refuses("pagelab run textbook --window 21..30", "--window: the window lies past");
  shell.refuses("pagelab translate --addresses 1a2f", "hexadecimal starts with 0x");
  shell.refuses("pagelab rnu", "did you mean 'run'?");
  shell.refuses("pagelab run --refs 1 --frames 0", "--frames: frames must be 1");
  shell.refuses("pagelab run --refs '1 2x' --frames 1", "--refs: '2x'");
  shell.refuses("pagelab run --generate zipf:alfa=1 --frames 1",
                "--generate: unknown option 'alfa'");
  shell.refuses("pagelab run --refs 1 --frames 1 --preload '1 2'",
                "--preload: 2 preloaded pages do not fit");
  shell.refuses("pagelab run --trace missing --frames 1", "missing: cannot read", 3);
  shell.refuses("pagelab run --trace - --frames 1", "no references");
}

TEST_CASE("A scenario reads the same however and wherever it was saved") {
  const Shell shell;
  shell.out("mkdir 'é b,c:d'; echo 1 2 1 3 2 > 'é b,c:d/t'");
  shell.write("clean", "# caf\xE9\nworkload:\n  trace: t\npolicies: [lru, fifo,]\nframes: 2\n");
  for (const std::string change :
       {"cat", "sed 's/$/\\r/'", "tr '\\n' '\\r'", "iconv -f latin1 -t utf-16", "sed 's/^  /\\t/'",
        "sed 's/: /:\\xa0/'", "sed 's/: /:\\xc2\\xa0/; s/\\xe9/\\xc3\\xa9/'",
        "sed 's/frames/FRAMES/; s/lru/LRU/'", "head -c -1"}) {
    const auto results = shell.results(
        "LC_ALL=C " + change + " <clean >'é b,c:d/s.yaml'; LC_ALL=de_DE pagelab run é*/s.yaml");
    CAPTURE(change);
    CHECK(results[0]["faults"] == 4);
    CHECK(results[1]["faults"] == 3);
  }
}

TEST_CASE("A guess at the code page of a name is said") {
  const Shell shell;
  shell.write("s.yaml", "name: caf\xE9\nworkload: {refs: 1}\nframes: 1\n");
  const Shell::Ended ended = shell.run("pagelab run s.yaml");
  CHECK_HAS(ended.out, "café");
  CHECK_HAS(ended.err, "read as Latin-1");
}

TEST_CASE("A setting that may not do what was meant gets a notice") {
  const Shell shell;
  CHECK_HAS(shell.run("pagelab run textbook --set steps=false --frames 64K").err,
            "64K is a number of frames, 64000");
  CHECK_HAS(shell.run("pagelab run textbook --set processes.frames=1").err,
            "needs kernel.scope: local");
}

TEST_CASE("The ending of the output chooses a format unless one is given") {
  const Shell shell;
  CHECK(shell.out("pagelab run loop -o t.csv; cat t.csv") ==
        shell.out("pagelab run loop --format csv"));
  CHECK(shell.out("pagelab run loop -o t.csv --format table; cat t.csv") ==
        shell.out("pagelab run loop"));
}

TEST_CASE("Flags win over the file") {
  const auto result =
      Shell().results("pagelab run loop --frames 16KiB --policy lru --set workload.length=7")[0];
  CHECK(result["frames"] == 4);
  CHECK(result["references"] == 7);
}

TEST_CASE("The schema accepts every shipped scenario and rejects mistakes") {
  const Shell shell;
  shell.write("check.py", R"(
import json, sys, jsonschema, yaml
validator = jsonschema.Draft7Validator(json.load(open("schema.json")))
validator.check_schema(validator.schema)
for path in sys.argv[1:]:
    validator.validate(yaml.safe_load(open(path)))
)");
  shell.out(
      "pagelab show schema -o schema.json; /usr/bin/python3 check.py $(find $SOURCE/scenarios "
      "-name '*.yaml')");
  shell.write("s.yaml", R"(
name: no
Frames: 2
steps: "Yes"
grid: Policy
workload: {refs: [on, off], Repeats: merge}
policies: [{name: LRU}, {name: Second Chance, load_bit: 0}, {name: "nfu, aging", tie: Frame},
           {NAME: opt, Tie: fifo}, {name: "clock:period=3", load_bit: 0}]
)");
  shell.out("pagelab run s.yaml && /usr/bin/python3 check.py s.yaml");
  for (const char* wrong :
       {"farmes: 3", "steps: maybe", "policies: {name: clock, load_bit: 2}",
        "policies: {name: LRU, load_bit: 0}", "workload: {generator: zipf, alpha: -1}"}) {
    shell.write("s.yaml", wrong);
    CHECK_HAS(shell.run("/usr/bin/python3 check.py s.yaml").err, "ValidationError");
  }
}

}  // namespace pagelab
