#include "lab/templates/template.hpp"
#include "tests/grading/class.hpp"

namespace pagelab {

TEST_CASE("A right program passes however it prints") {
  const Class students;
  const auto [prints, printed] = GENERATE(table<std::string, std::string>({
      {"'Page faults: {faults}'", "  PAGE   faults :4  \\r\\n"},
      {"'faults: {faults}'", "debug: faults: 9 so far\\nfaults: 04"},
      {"'faults: {faults}'", "\\033[1;32mfaults: 4\\033[0m\\n"},
      {"'faults: {faults}'", "Frames? Policy: faults: 4\\n"},
      {"'faults: {faults}.'", "faults: 4.\\nfaults: 4.0.\\n"},
      {"['a {faults}', 'b {hits}']", "b 1\\na 4\\n"},
      {"['{faults}', '{hits}']", "4\\n1\\n"},
      {"['{_}: {faults}', 'hits: {hits}']", "hits: 1\\nall misses: 4\\n"},
      {"'{policy}: {faults}'", "LRU: 9\\nFIFO: 4\\n"},
      {"'rate {faults/3:.2f}'", "rate 1.333333\\n"},
      {"'{faults: d} {memory:#x}'", " 4 0x3000\n"},
      {"'rate {faults/3}'", "rate 1.33\\n"},
      {"'rate {fault_rate:.4f}'", "rate .8\\n"},
      {"'rate {fault_rate:.4f}'", "rate 8e-1\\n"},
      {"'{hits/8:.2f} {hits/8:.2f}'", "0.12 0.13\\n"},
      {"'{hit_rate*100:d}% {faults*100/3:d}'", "20%% 133\\n"},
      {"'{memory*100:,.2f}, {memory:,}'", "1,228,800.00, 12288\\n"},
      {"'faults {faults}'", "Enter the number of frames faults 4\\n"},
      {"'{faults}'", "Enter the frames 4\\n"},
      {"'faults {faults}'", "faults 1\\rfaults 3\\r\\033[Kfaults 4\\n"},
      {"'faults {faults}'", "\\033[?25l-\\b\\033[1mfaults\\302\\2404\\033(B\\033[m\\n"},
      {"'{_} {fault_rate:.1%} {memory}'", "miss ratio 80.0%% 12,288\\n"},
      {"'{faults:*>5} {policy:.^8}|'", "****4 ..fifo..|\\n"},
      {"'{faults/3000} {faults/3:.2e}'", "0.0013 1.33\\n"},
      {"'{memory:#x} {(references-hits)*2} {{x}}'", "3000 8 {x}\\n"},
  }));
  INFO(printed);
  CHECK(students.message("printf '" + printed + "'; exit 3", "prints: " + prints) == "Right.");
}

TEST_CASE("A wrong line is named with what was expected") {
  const Class students;
  const auto [keys, printed, message] = GENERATE(table<std::string, std::string, std::string>({
      {"prints: 'faults: {faults}'", "hi\\nfaults: 40",
       "Line 2 of the output should be 'faults: 4', not 'faults: 40'."},
      {"prints: 'faults: {faults}'", "faults: 4\\nfaults: 5", "Line 2"},
      {"prints: 'faults: {faults}'", "faults: 4.4", "Line 1"},
      {"prints: 'faults: {faults}'", "hi\\nfaults = 4",
       "no line 'faults: 4'. The nearest is line 2"},
      {"prints: 'faults: {faults}'", "", "It is empty."},
      {"prints: '{faults} {hits}'", "41", "no line '4 1'"},
      {"prints: ['{faults}', '{hits}']", "1\\n4", "Line 1"},
      {"prints: 'rate {faults/3:.3f}'", "rate 1.33", "should be 'rate 1.333'"},
      {"prints: '{_} {hit_rate*100:.2f}%'", "ratio 12.20%%", "should be '... 20.00%'"},
      {"prints: '{_} {faults}'", "faults -4", "should be"},
      {"prints: '{_} {faults}'", "faults 1,004", "should be"},
      {"prints: '{faults} {_}'", "4,000 faults", "should be"},
      {"prints: '{_} {faults:x}'", "at a4", "should be"},
      {"prints: 'rate {faults/3000}'", "rate 0.00", "should be"},
      {"prints: 'faults {faults}'", "f\\320\\260ults 4", "'f<U+0430>ults 4'"},
      {"each_step: '{frames} {fault:/F}'", "1 F\\n1 2 F\\n1 2 3 F\\n1 2 3 F\\n4 2 3 F",
       "for step 4"},
      {"each_step: 'ref {page}'\n  each_fault: fault",
       "ref 1\\nfault\\nref 2\\nfault\\nref 3\\nref 1\\nfault\\nref 4\\nfault",
       "does not stand in that step's place"},
      {"prints: 'rate {fault_rate}'", "rate 1", "should be 'rate 0.8'"},
      {"each_step: '{page} {fault:H/F}'", "1 F\\n2 F\\n3 F\\n1 F",
       "Line 4 of the output, for step 4, should be '1 H'"},
      {"each_step: '{page} {fault:H/F}'", "1 F\\n2 F",
       "no line '3 F' for step 3. It ends too soon."},
      {"each_step: '{page} {fault:H/F}'", "1 F\\n2 Fault\\n3 F",
       "no line '2 F' for step 2. The nearest is line 2"},
      {"each_fault: 'miss {page}'", "miss 1\\nmiss 2\\nmiss 3\\nmiss 4\\nmiss 4",
       "Line 5 of the output, 'miss 4', is one too many"},
      {"each_eviction: '{victim}>{page} [{frames}]'", "1>4 [4 2 1]", "should be '1>4 [4 2 3]'"},
  }));
  CHECK_HAS(students.message("printf '" + printed + "'", keys), message);
}

TEST_CASE("A mistake in the lab is refused with its line") {
  const Class students;
  const auto [keys, error] = GENERATE(table<std::string, std::string>({
      {"prints: |\n    a {faults}\n\n    b {hist}",
       "lab.yaml:9: program.prints: unknown placeholder 'hist'"},
      {"prints: '{faults-hist}'", "'hist'; did you mean 'hits'"},
      {"prints: '{faults:.2q}'", "'.2q' is no format"},
      {"prints: '{faults'", "is not closed"},
      {"prints: '{faults+}'", "cannot read the placeholder"},
      {"prints: done", "no line says what it prints for fifo"},
      {"prints: '{fifo.faults}'", "no line says what it prints for random"},
      {"prints: '{faults}'\n  build: cc -DK={frames}", "runs once for all checks"},
      {"prints: '{faults}'\n  provide: lost.h", "there is no file 'lost.h'"},
      {"prints: '{faults}'\n  input_file: ../x", "within the submission"},
      {"prints: '{faults}'\n  format: rx", "unknown format 'rx'"},
      {"each_fault: '{page}'", "under random any victim is right"},
      {"prints: '{faults}'\ngrade: {hidden: large}", "this hides no check"},
      {"prints: '{faults}'\ngrade: {points: {fifi: 3}}", "did you mean 'fifo'"},
      {"prints: '{faults}'\ngrade: {user: no-such-user}", "has no user"},
  }));
  students.write("lab.yaml",
                 "workload: {refs: 1 2 3 1 4}\npolicies: [fifo, random]\nframes: 3\n"
                 "program:\n  run: 'true'\n  " +
                     keys + "\n");
  students.refuses("pagelab grade lab.yaml --submission ada", error);
}

TEST_CASE("A program that prints the handout passes") {
  const Class students;
  const std::string line =
      GENERATE("{frames} {fault:/F}", "{frames} {victim}", "{page:>3}|{frames:<2}|{hit:no/yes}");
  const std::string refs = GENERATE("1 2 3 1 4", "F B C F D B");
  const std::string lab =
      "{workload: {refs: " + refs +
      "}, policies: fifo, frames: 3, program: {run: cat sample1.out, each_step: '" + line + "'}}";
  students.write("lab.yaml", lab);
  students.out("pagelab grade lab.yaml --handout ada");
  CHECK(students.message(lab) == "Right.");
}

TEST_CASE("Two long lines are shown where they differ") {
  const std::string start(300, 'x');
  CHECK_HAS(Class().message("echo " + start + " 5", "prints: '" + start + " {faults}'"),
            "x 4', not '...x");
}

TEST_CASE("Formats are Python's") {
  const auto [format, value, written] = GENERATE(table<std::string, Json, std::string>({
      {".1%", 0.8333, "83.3%"},
      {">6", "lru", "   lru"},
      {"6", "lru", "lru   "},
      {"^7.2", "fifo", "  fi   "},
      {"#o", 15, "0o17"},
      {"#010X", 255, "0X000000FF"},
      {"+,d", 1234567, "+1,234,567"},
      {"_", 1000, "1_000"},
      {"*<8.2f", -1.5, "-1.50***"},
      {"07.2f", -1.5, "-001.50"},
      {".2e", 1234, "1.23e+03"},
      {".3g", 1234.5, "1.23e+03"},
  }));
  CHECK(Placeholder("x:" + format, {"x"}).written(value) == written);
}

}  // namespace pagelab
