#include "support/words.hpp"
#include "tests/grading/class.hpp"

namespace pagelab {
namespace {

const std::string counts =
    "prints: ['faults: {faults}', 'writebacks: {writebacks}', 'rate: {fault_rate:.3f}']";

/// `arguments` are sim.py's policy, frames and habits.
std::string zipf_lab(const std::string& policy, const std::string& arguments,
                     const std::string& lines = counts) {
  return "workload: {generator: zipf, pages: 12, length: 200, writes: 0.3}\npolicies: [" + policy +
         "]\nframes: 4\nprogram:\n  run: python3 -S sim.py " + arguments + "\n  " + lines + "\n";
}

}  // namespace

TEST_CASE("A failure names the slip that explains it") {
  const Class students;
  CHECK(students.message(zipf_lab("lru", "lru {frames}")) == "Right.");
  CHECK_HAS(students.message(zipf_lab("lru", "fifo 4")), "right with the policy fifo");
  CHECK_HAS(students.message(zipf_lab("lru", "lru {frames} short")), "right with 3 frames");
  CHECK_HAS(students.message(zipf_lab("lru", "lru {frames} no-fills")),
            "right with fills not counted");
}

TEST_CASE("The command for a short input repeats the failure") {
  const Class students;
  const auto result =
      students.grades(zipf_lab("lru", "fifo {frames}", "prints: 'faults: {faults}'"))["results"][0];
  const std::string command = result["short_input"]["command"];
  CHECK(result["short_input"]["references"] == 5);
  CHECK_HAS(result["message"].get<std::string>(), command);

  const std::string printed = students.out("cd ada; " + command + " | grep faults:");
  const auto right =
      students.results("pagelab run --trace ada/input.trace --policy lru --frames 2");
  CHECK(printed != "faults: " + right[0]["faults"].dump() + "\n");
}

TEST_CASE("Any optimal or random victim is right and no other") {
  const Class students;
  const std::string lines =
      GENERATE(as<std::string>(), counts, "each_step: 'page {page}: {fault:hit/miss}'",
               "each_step: 'step {step} holds {frames}, victim {_}'",
               "each_eviction: 'evicted {victim} for {page}'");
  INFO(lines);
  CHECK(students.message(zipf_lab("opt", "opt 4", lines)) == "Right.");
  CHECK(students.message(zipf_lab("random", "random 4", lines)) == "Right.");
  CHECK_HAS(students.message(zipf_lab("random", "fifo 4", lines)), "just as fifo does");
}

TEST_CASE("A stated tie and an impossible victim are held against a program") {
  const Class students;
  const std::string lines = "each_eviction: 'evicted {victim} for {page}'";
  const std::string tied =
      "workload: {refs: 1 2 3}\nframes: 2\nprogram:\n  run: python3 sim.py opt 2\n  " + lines;
  CHECK(students.message(tied + "\npolicies: opt") == "Right.");
  CHECK_HAS(students.message(tied + "\npolicies: opt:tie=lifo"), "should be 'evicted 2 for 3'");
  CHECK_HAS(students.message(zipf_lab("random", "random 4 lies", lines)), "should be 'evicted");
  CHECK_HAS(students.message(zipf_lab("opt", "lru 4", lines)), "right with the policy lru");
}

TEST_CASE("A program that does not get to the end fails with the reason") {
  const Class students;
  const auto [script, message] = GENERATE(table<std::string, std::string>({
      {"echo 4; kill -SEGV $$", "crashed (Segmentation fault)"},
      {"echo no input >&2; exit 3", "exited with status 3.\nno input"},
      {"while :; do :; done", "did not finish in 2 s"},
      {"yes", "printed without end"},
      {"setsid sleep 7654 & echo 4", "left a process running"},
  }));
  CHECK_HAS(students.message(script, "prints: '{faults}'"), message);
  CHECK(students.run("grep -qsx '765[4]' /proc/[0-9]*/cmdline -z").status != 0);
}

TEST_CASE("A program works in a copy with the course's files") {
  const Class students;
  students.out(
      "mkdir kit; echo 4 > kit/count; echo 9 > ada/count; chmod -R a-w ada; chmod u+w ada");
  const std::string keys =
      "provide: kit/\n  input: 'k={frames} {refs}'\n  reference: '{page},'\n"
      "  input_file: data/in\n  output_file: out\n  prints: '{faults}'";
  CHECK(students.message("grep -qx k=3.1,2,3,1,4, data/in && cat count > out", keys) == "Right.");
  CHECK(students.read("ada/count") == "9\n");

  CHECK_HAS(students.message("echo 4", keys), "did not write the file out");
  CHECK_HAS(students.message("ln -s " + students.path("kit/count") + " out", keys),
            "did not write");
  CHECK_HAS(students.message("echo 4", "prints: '{faults}'\n  build: echo no luck >&2; false"),
            "The build exited with status 1.\nno luck");
}

TEST_CASE("What is filled into a command stays one word") {
  const Class students;
  students.write("ada/count.sh",
                 "for word; do [ \"$word\" = \"it's \\$(a) b\" ] || exit; done; echo $#");
  CHECK(students.message("workload: {refs: 1 2 3}\npolicies: fifo\nframes: 2\nprogram:\n"
                         "  run: sh ${UNSET:-count.sh} {policy} \"{policy}\" '{policy}'\n"
                         "  names: {fifo: \"it's $(a) b\"}\n  prints: '{faults}'\n") == "Right.");
}

TEST_CASE("One run can serve several policies") {
  const Class students;
  students.write("ada/sim.sh", "echo >> " + students.path("runs") + "; echo 4; echo 4 4 0");
  const auto results = students.grades(
      "workload: {refs: 1 2 3 1 4}\npolicies: [fifo, enhanced-clock, lru]\nframes: 3\n"
      "grade: {confine: false}\nprogram:\n  run: sh sim.sh\n"
      "  prints: ['{fifo.faults}', '{enhanced-clock.faults} {lru.faults} "
      "{lru.faults-fifo.faults}']\n")["results"];
  for (const auto& result : results) CHECK(result["passed"] == true);
  CHECK(students.read("runs") == "\n");
}

TEST_CASE("One run can print a table for each policy") {
  const Class students;
  students.write("ada/all.sh", "for policy; do python3 -S sim.py $policy 4 < input.trace; done");
  const std::string lab = zipf_lab(
      "fifo, lru, opt", "@",
      "each_eviction: 'evicted {victim} for {page}'\n"
      "  prints: ['faults: {fifo.faults}', 'faults: {lru.faults}', 'faults: {opt.faults}']");
  const auto passes_with = [&](const std::string& policies) {
    std::string own = lab;
    replace_all(own, "python3 -S sim.py @", "sh all.sh " + policies);
    std::vector<bool> passed;
    const auto results = students.grades(own)["results"];
    for (const auto& result : results) passed.push_back(result["passed"]);
    return passed;
  };
  CHECK(passes_with("fifo lru opt") == std::vector{true, true, true});
  CHECK_FALSE(passes_with("fifo fifo opt")[1]);

  students.write("ada/all.sh",
                 "for policy; do python3 -S sim.py $policy 4 < input.trace | grep -v faults; done; "
                 "for policy in fifo lru opt; do python3 -S sim.py $policy 4 < input.trace | grep "
                 "faults; done");
  CHECK(passes_with("lru fifo opt") == std::vector{false, false, true});
}

TEST_CASE("A fixed rule is no random policy under processes or names either") {
  const Class students;
  const std::string workload =
      GENERATE("{refs: A B C A D B E A}", "{refs: \"2 1\\n2 2\\n2 3\\n2 1\", layout: pid page}");
  students.write("ada/fifo.sh",
                 "awk '{ if (!($1 in held)) { held[$1]; queue[++n] = $1; delete held[queue[n - 2]] "
                 "} } END { print n }'");
  CHECK_HAS(students.message("workload: " + workload +
                             "\npolicies: random\nframes: 2\nprogram:\n  run: sh fifo.sh\n"
                             "  reference: \"{page}\\n\"\n  prints: '{faults}'\n"),
            "does not choose at random");
}

TEST_CASE("A program can be given several processes") {
  const Class students;
  students.write("ada/sim.sh", "tr '\\n' ';' | grep -qx '0 1;1 1;0 2;1 1;' && echo 3 2 1");
  CHECK(
      students.message(
          "processes: [{workload: {refs: 1 2}}, {workload: {refs: 1 1}}]\nkernel: {quantum: 1}\n"
          "policies: lru\nframes: 3\nprogram:\n  run: sh sim.sh\n  reference: \"{pid} {page}\\n\"\n"
          "  prints: '{faults} {processes.0.faults} {processes.1.faults}'\n") == "Right.");
}

TEST_CASE("The instructor's plug-in is the reference and only grade loads it") {
  const Class students;
  students.out("pagelab show plugin-python -o staff.py");
  const auto grades =
      students.grades(zipf_lab("staff.py", "{policy} {frames}") +
                      "  names: {staff.py: fifo}\ngrade: {points: {staff.py: 7}}\n");
  CHECK(grades["students"][0]["points"] == 7);
  students.refuses("pagelab run lab.yaml", "only grade loads");
}

TEST_CASE("A class gets points and its commonest mistakes") {
  const Class students;
  students.out(
      "for name in =bo cy; do cp -r ada ./$name; sed -i 's/== \"lru\"/== 0/' ./$name/sim.py; done");
  const std::string lab =
      zipf_lab("fifo, lru", "{policy} 4") + "grade: {points: {fifo: 4, lru: 10}}\n";
  const auto grades = students.grades(lab, "--submission ada/ ./=bo cy lost --points p.csv");

  CHECK(
      students.read("p.csv") ==
      "student,points,max_points,id,status,late,fifo,lru\nada,14,14,,all right,,4,10\n"
      "'=bo,4,14,,partly right,,4,0\ncy,4,14,,partly right,,4,0\nlost,0,14,,cannot be used,,0,0\n");
  CHECK(grades["mistakes"][0] == nlohmann::json{{"topic", "lru"},
                                                {"mistake", "would be right with the policy fifo"},
                                                {"students", {"=bo", "cy"}}});
}

TEST_CASE("Hidden checks stay out of Gradescope's page and of the handout") {
  const Class students;
  const std::string lab =
      zipf_lab("fifo, lru", "{policy} {frames}") + "grade: {points: 5, hidden: lru}\n";
  students.grades(lab, "--submission ada --gradescope g.json --handout handout");

  const auto tests = nlohmann::json::parse(students.read("g.json"))["tests"];
  CHECK(tests[0]["visibility"] == "visible");
  CHECK(tests[1]["visibility"] == "hidden");
  CHECK(tests[1]["max_score"] == 2.5);

  CHECK(students.out("ls handout") == "commands.txt\nsample1.in\nsample1.out\n");
  CHECK(students.out("cd handout; cp ../ada/sim.py .; sh commands.txt | tail -n 3 | head -n 2") ==
        students.out("head -n 2 handout/sample1.out"));
}

TEST_CASE("The courses' labs grade a solution as they come") {
  const Shell shell;
  shell.out("pagelab trace write --generate zipf:writes=0.3 --to rw -o t");
  const auto results = shell.results(
      "pagelab grade memsim --trace t --policy fifo,lru,clock,random --submission "
      "$SOURCE/examples/memsim");
  CHECK(results.size() == 8);

  shell.write("t", "l 0x1000\ns 0x2000\n");
  shell.out("mkdir ada");
  shell.write("ada/vmsim.py",
              "import sys\nprint(f'Algorithm: X\\nNumber of frames: {sys.argv[2]}\\nTotal memory "
              "accesses: 2')\n"
              "print('Total page faults: 2\\nTotal writes to disk: 0')\n");
  CHECK(shell.results("pagelab grade pitt --trace t --submission ada").size() == 16);
}

TEST_CASE("One run must explain all the totals of a random policy") {
  const Class students;
  const std::string lab =
      "workload: {refs: 1 2 3 1 2 3 1 2}\npolicies: random\nframes: 2\n"
      "program: {run: sh sim.sh, prints: ['faults {faults}', 'hits {hits}']}";
  students.write("ada/sim.sh", "echo faults 7; echo hits 3");
  CHECK_HAS(students.message(lab), "No one run gives all of these");
  students.write("ada/sim.sh", "echo faults 7; echo hits 1");
  CHECK_HAS(students.message(lab), "on a probe of");
}

TEST_CASE("A random policy with no room for long probes gets short ones") {
  const Class students;
  students.write(
      "ada/short.sh",
      GENERATE("head -n 1000 | python3 -S sim.py random 4",
               "[ $(wc -l <input.trace) -le 200 ] || kill -SEGV $$; python3 -S sim.py random 4"));
  std::string lab = zipf_lab("random", "@");
  replace_all(lab, "python3 -S sim.py @", "sh short.sh");
  CHECK(students.message(lab) == "Right.");
}

TEST_CASE("NRU and random marking may take any page that their rule allows") {
  const Class students;
  const auto message = [&](const std::string& policy, const std::string& victims) {
    return students.message("{workload: {refs: 1w 2 3 4 5}, frames: 3, policies: '" + policy +
                            "', program: {run: printf '%s\\n' " + victims +
                            ", each_eviction: '{victim}'}}");
  };
  CHECK(message("nru", "3 4") == "Right.");
  CHECK(message("nru", "2 3") == "Right.");
  CHECK_HAS(message("nru", "1 2"), "step 4");
  CHECK_HAS(message("nru:tie=hand", "3 4"), "step 4");
  CHECK_HAS(message("random-mark", "1 4"), "step 5");
}

TEST_CASE("A program gets the addresses before the mask") {
  const Class students;
  students.write("ada/sim.sh", "grep -q '^69633$' && echo 1 1");
  CHECK(students.message(
            R"({workload: {addresses: 0x1001 0x11001, mask: 0xffff}, policies: lru, frames: 2,
      program: {run: sh sim.sh, reference: "{address}\n", prints: '{faults} {hits}'}})") ==
        "Right.");
}

TEST_CASE("Two names for one policy are two checks") {
  const Class students;
  students.write("ada/sc.sh", "echo 2");
  const auto results =
      students.grades(R"({workload: {refs: 1 2}, policies: [clock, second-chance], frames: 2,
      program: {run: 'sh {policy}.sh', names: {second-chance: sc}, prints: '{faults}'}})")
          ["results"];
  CHECK(results[0]["passed"] == false);
  CHECK(results[1]["passed"] == true);
}

TEST_CASE("A handout holds nothing hidden, even over an older one") {
  const Class students;
  students.write("lab.yaml",
                 R"({workload: {refs: 1 2 3 1 2 3 1 2 3}, policies: [fifo, opt], frames: [2, 3],
      program: {run: sim, prints: ['FIFO {fifo.faults}', 'OPT {opt.faults} {fifo.faults-opt.faults}']}})");
  students.out(
      "pagelab grade lab.yaml --handout h; touch h/notes.txt; pagelab grade lab.yaml --handout h "
      "--set 'grade.hidden=[opt, 3]'");
  CHECK(students.out("ls h") == "commands.txt\nnotes.txt\nsample1.in\nsample1.out\n");
  CHECK(students.read("h/sample1.out") == "FIFO 9\nOPT ... ...\n");
}

}  // namespace pagelab
