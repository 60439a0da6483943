// What courses' own labs ask of a program's input and of its lines.
#include "tests/grading/class.hpp"

namespace pagelab {
namespace {

/// The first check of a program that prints `output`. `keys` are those of `program`.
nlohmann::json check_of(const std::string& scenario, const std::string& keys,
                        const std::string& output) {
  const Class students;
  students.write("ada/out", output);
  return students.grades(scenario + "\nprogram:\n  run: cat out\n  " + keys + "\n",
                         "--submission ada --credit lines")["results"][0];
}

double score_for(const std::string& scenario, const std::string& keys, const std::string& output) {
  return check_of(scenario, keys, output)["score"];
}

const std::string five_steps = "workload: {refs: 0 2w 0 3 4}\npolicies: fifo\nframes: 3";

}  // namespace

TEST_CASE("A line under a condition must come where it holds and nowhere else") {
  const std::string keys =
      "each_step: ['ref {page}', {when: hit, line: 'in {frame}'}, {when: not hit and not victim, "
      "line: free}, {when: victim, line: 'out {victim}'}]";
  const std::string start = "ref 0\nfree\nref 2\nfree\nref 0\n";
  CHECK(score_for(five_steps, keys, start + "in 0\nref 3\nfree\nref 4\nout 0\n") == 1);
  CHECK(score_for(five_steps, keys, start + "ref 3\nfree\nref 4\nout 0\n") == 0.9);
  CHECK_HAS(check_of(five_steps, keys, start + "in 0\nfree\nref 3\nfree\nref 4\nout 0\n")["message"]
                .get<std::string>(),
            "Line 7 of the output, for step 4, should be 'ref 3', not 'free'");
}

TEST_CASE("Victims under conditions are followed where several are right") {
  const std::string lab = "workload: {refs: 1w 2 3 4 4}\npolicies: opt\nframes: 2";
  const std::string keys =
      "each_step: [{when: writeback, line: 'save {victim}'}, {when: victim and not writeback, "
      "line: 'drop {victim}'}]";
  CHECK(score_for(lab, keys, "save 1\ndrop 2\n") == 1);
  CHECK(score_for(lab, keys, "drop 2\ndrop 3\n") == 1);
  CHECK(score_for(lab, keys, "drop 1\ndrop 2\n") < 1);

  const Class students;
  students.write("lab.yaml",
                 lab + "\nprogram: {run: cat, each_step: [{when: hit, line: 'in {frame}'}]}");
  students.refuses("pagelab grade lab.yaml --submission ada", "at each eviction");
}

TEST_CASE("The word for no victim is held to once it is stated") {
  const std::string keys = "each_fault: '{page} {victim}'\n  none: '-1'";
  CHECK(score_for(five_steps, keys, "0 -1\n2 -1\n3 -1\n4 0\n") == 1);
  CHECK(score_for(five_steps, keys, "0 0\n2 -1\n3 -1\n4 0\n") == 0.75);
}

TEST_CASE("Each right line earns its share and several mistakes are told") {
  const std::string lab =
      "workload: {generator: loop, pages: 99, length: 99}\npolicies: fifo\nframes: 3";
  const std::string keys = "each_step: 'page {page}'\n  prints: 'faults {faults}'";
  const auto pages = [](int first, int last) {
    std::string text;
    for (int page = first; page <= last; ++page) text += "page " + std::to_string(page) + "\n";
    return text;
  };
  CHECK(score_for(lab, keys, pages(0, 98) + "faults 98\n") == 0.99);
  CHECK(score_for(lab, keys, pages(0, 9) + pages(11, 98) + "faults 99\n") == 0.99);
  CHECK(score_for(lab, keys, pages(0, 9) + pages(30, 98) + "faults 99\n") == 0.8);
  CHECK(score_for(lab, keys, "Input? " + pages(0, 49)) == 0.5);
  CHECK(score_for(lab, keys, pages(0, 98) + pages(0, 99) + "faults 99\n") == 0.5);

  const auto check = check_of(lab, keys, pages(0, 9) + "page 7\n" + pages(11, 98) + "faults 1\n");
  CHECK(check["passed"] == false);
  CHECK_HAS(check["message"].get<std::string>(),
            "Right lines: 98 of 100. The mistakes are:\nLine 11 for step 11: 'page 10', not 'page "
            "7'\nLine 100: 'faults 99', not 'faults 1'");
}

TEST_CASE("A line is repeated over the page table or the TLB or the bytes") {
  const auto passes = [](const std::string& more, const std::string& keys,
                         const std::string& output) {
    return score_for(five_steps + "\n" + more, keys, output) == 1;
  };
  const std::string table =
      "prints: [{for: page_table, line: '{page} in {frame} {modified:/dirty}'}, 'hits {hits}']";
  CHECK(passes("", table, "hits 1\n2 in 1 dirty\n3 in 2\n4 in 0\n"));
  CHECK_FALSE(passes("", table, "hits 1\n2 in 1\n3 in 2\n4 in 0\n"));
  CHECK_FALSE(passes("", table, "hits 1\n0 in 0\n2 in 1 dirty\n3 in 2\n4 in 0\n"));
  CHECK(passes("", "prints: {for: pages, line: '{page}: {frame}'}\n  none: x",
               "0: x\n1: x\n2: 1\n3: 2\n4: 0\n"));
  CHECK(passes("", "each_step: {for: frames, when: step = 2, line: '{frame}={page}'}",
               "0=0\n1=2\n2=free\n"));
  CHECK(passes("processes: {name: a}", "prints: {for: processes, line: '{process}: {zeros} Z'}",
               "a: 4 Z\n"));

  const std::string tlb = "prints: {for: tlb, line: '{_}: {page} {frame}'}";
  CHECK(passes("mmu: {tlb: {entries: 2}}", tlb, "0: 3 2\n1: 4 0\n"));
  CHECK(passes("mmu: {tlb: {entries: 2}}", tlb, "0: 4 0\n1: 3 2\n"));
  CHECK(passes("mmu: {tlb: {entries: 2}}",
               "each_step: {when: tlb_victim, line: '{step} out {tlb_victim}'}", "4 out 2\n"));
  CHECK_FALSE(passes("mmu: {tlb: {entries: 2}}", tlb, "0: 4 0\n1: 4 0\n"));

  const Class students;
  students.write("store", "abcdef");
  students.grades(
      "workload: {addresses: 0x5 0x0}\nmmu: {page_size: 2}\nkernel: {backing_store: "
      "store}\npolicies: "
      "fifo\nframes: 2\n"
      "program: {run: cat, prints: [{for: frames, line: 'frame {frame}: {bytes:02x}'}, {for: "
      "memory, line: '[{physical_address}] {value}'}]}",
      "--submission ada --handout open");
  CHECK(students.read("open/sample1.out") ==
        "frame 0: 65 66\nframe 1: 61 62\n[0] 101\n[1] 102\n[2] 97\n[3] 98\n");
}

TEST_CASE("A program gets the course's own trace up to its limit") {
  const Class students;
  const auto input = [&](const std::string& workload, const std::string& format) {
    students.grades("workload: {trace: t, " + workload +
                        "}\npolicies: fifo\nframes: 1\nprogram: {run: cat, format: " + format +
                        ", prints: 'f {faults}'}",
                    "--submission ada --handout open");
    return students.read("open/sample1.in") + students.read("open/sample1.out");
  };
  students.write("t", "==1== start\r\nI  00001000,2\r\n M 00002000,4\r\n L 00003000,4\r\n");
  CHECK(input("format: lackey", "same") == students.read("t") + "f 3\n");
  CHECK(input("modify: two, limit: 2", "same") ==
        "==1== start\r\nI  00001000,2\r\n M 00002000,4\r\nf 2\n");
  CHECK(input("limit: 2", "lackey") == "I  00001000,2\n M 00002000,4\nf 2\n");

  students.write("t", std::string("\1\0\0\0\2\0\0\0\3\0\0\0", 12));
  CHECK(input("format: u32le, limit: 2", "same") == students.read("t").substr(0, 8) + "f 2\n");
  students.refuses(
      "pagelab grade lab.yaml --refs '1 2' --set workload.format=pages --submission ada",
      "'same' needs a trace");
}

TEST_CASE("A short input is a start of the course's trace and can be run again") {
  const Class students;
  students.out("(echo 'my header'; seq 1 500) > t");
  const auto check = students.grades(
      "workload: {trace: t, skip: 1}\npolicies: fifo\nframes: 1\n"
      "program: {run: 'echo faults $(wc -l)', format: same, prints: 'faults {faults}'}")["results"]
                                                                                        [0];
  CHECK(check["short_input"]["references"] == 8);
  CHECK(students.out(check["short_input"]["command"]) == "faults 9\n");
}

TEST_CASE("Each process has a file and a policy has words and options") {
  const Class students;
  students.out("echo 1,2,3 > one; echo 7w > two");
  const std::string lab =
      "processes: [{name: a, workload: {trace: one}}, {name: b, workload: {trace: "
      "two}}]\npolicies: [fifo, 'nru:period=7']\nframes: 2\n"
      "program:\n  run: sim {policy} {options.period} {trace}\n  input_file: in/{process}\n  "
      "input: \"{references}\\n{refs}\"\n"
      "  names: {nru: [-a, n r u, '-r{options.period}']}\n  prints: '{read_faults} + "
      "{write_faults}'\n";
  students.grades(lab, "--submission ada --handout open");
  CHECK(students.out("cat open/sample1*") == "3\n1\n2\n3\n1\n7w\n3 + 1\n");
  CHECK_HAS(students.read("open/commands.txt"),
            "mkdir -p in; cp sample1-1.in in/a; cp sample1-2.in in/b; sim fifo  in/a in/b <");
  CHECK_HAS(students.read("open/commands.txt"), "sim -a \"n r u\" -r7 7 in/a in/b <");

  students.grades(lab + "  format: same\n", "--submission ada --handout open");
  CHECK(students.out("cat open/sample1*.in") == "3\n1,2,3\n1\n7w\n");
}

TEST_CASE("A final flush and the kinds of fault follow the rules of counting") {
  const std::string keys = "prints: '{read_faults} {write_faults} {writebacks}'";
  const std::string lab = "workload: {refs: 1w 2 3w 1 2w}\npolicies: fifo\nframes: 2\n";
  CHECK(score_for(lab, keys, "2 3 2") == 1);
  CHECK(score_for(lab + "count_fills: false\nflush_at_end: true", keys, "1 2 3") == 1);
  CHECK(score_for(lab + "warmup: 1", keys, "2 2 2") == 1);
  CHECK(score_for(lab + "flush_at_end: true\nkernel: {costs: {swap_out: 10}}",
                  "prints: '{cost} {pages_written}'", "30 3") == 1);

  // There are more write-backs than evictions, whichever victim chance picks.
  const Class students;
  students.write("ada/sim.awk",
                 "BEGIN { srand() } !($0 + 0 in at) { f = used < 2 ? used++ : int(2 * rand());"
                 " if (f in held) { w += dirty[f]; delete at[held[f]] } held[f] = $0 + 0; at[$0 + "
                 "0] = f; dirty[f] = 0 }"
                 " /w/ { dirty[at[$0 + 0]] = 1 } END { print w + dirty[0] + dirty[1] }");
  CHECK(students.message(
            "workload: {refs: 1w 2w 3w}\npolicies: random\nframes: 2\nflush_at_end: true\n"
            "program: {run: awk -f sim.awk, prints: '{writebacks}'}") == "Right.");
}

}  // namespace pagelab
