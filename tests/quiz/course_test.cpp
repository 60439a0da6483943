// What a course needs around a quiz: partial credit, Moodle and LaTeX.
#include "support/words.hpp"
#include "tests/shell.hpp"

namespace pagelab {
namespace {

/// LRU on two frames. The right rows are 1 1 3 3 2 2 and - 2 2 1 1 3, with 6 faults.
double score_of(const std::string& rows, const std::string& credit) {
  const Shell shell;
  shell.write("a.csv", "question 1\n" + rows);
  const Shell::Ended ended = shell.run(
      "pagelab grade --refs '1 2 3 1 2 3' --policy lru --frames 2 --answers a.csv --format json "
      "--gradescope results.json --credit " +
      credit);
  INFO(ended.err);
  const auto score = nlohmann::json::parse(ended.out)["results"][0]["score"];
  CHECK(nlohmann::json::parse(shell.read("results.json"))["score"] == score);
  return score;
}

}  // namespace

TEST_CASE("One slip costs only its own cells") {
  // Step 3 evicts 2 in place of 1, and all after it follows from that.
  const std::string slipped = "frame 0,1,1,1,1,1,3\nframe 1,-,2,3,3,2,2\nfaults,5";
  CHECK(score_of(slipped, "whole") == 0);
  CHECK(score_of(slipped, "cells") == Approx(11.0 / 13));
  CHECK(score_of(slipped, "prefix") == Approx(2.0 / 7));

  const std::string miscounted = "frame 0,1,1,3,3,2,2\nframe 1,-,2,2,1,1,3\nfaults,4";
  CHECK(score_of(miscounted, "cells") == Approx(12.0 / 13));
  CHECK(score_of(miscounted, "prefix") == Approx(6.0 / 7));
  for (const char* credit : {"whole", "cells", "prefix"}) {
    CHECK(score_of("frame 0,1,1,3,3,2,2\nframe 1,-,2,2,1,1,3\nfaults,6", credit) == 1);
    CHECK(score_of("", credit) == 0);
  }
}

TEST_CASE("Partial credit is only for steps that were tried") {
  CHECK(score_of("frame 0,1,1\nframe 1,,2", "cells") == Approx(4.0 / 13));
  // Nothing is ever evicted, so steps 3 and 6 lack their page, 4 is wrong, and 5 follows from it.
  CHECK(score_of("frame 0,1,1,1,1,1,1\nframe 1,,2,2,2,2,2\nfaults,2", "cells") == Approx(6.0 / 13));
}

TEST_CASE("Translations earn credit one by one and a missing 0x is named") {
  const Shell shell;
  const auto graded = [&](const std::string& rows) {
    shell.write("a.csv", "question 1\n" + rows);
    return shell.run("pagelab grade --kind translate --credit prefix --answers a.csv --format csv")
        .out;
  };
  CHECK_HAS(graded("page,9,13,11\noffset,0,0x571,0xb02\nphysical,0,protection,0xab02"), ",0.333");
  CHECK_HAS(graded("page,0,d,b,5,c,e\noffset,eef,571,b02,d9c,ef2,80f\n"
                   "physical,1eef,protection,ab02,fault,9ef2,380f"),
            "right with 0x before");
}

TEST_CASE("A filled sheet is not overwritten") {
  const Shell shell;
  for (const std::string kind : {"grid", "translate", "table"}) {
    const std::string quiz = "pagelab quiz -o q.md --sheet a.csv --kind " + kind;
    shell.out("rm -f a.csv; " + quiz + " && " + quiz + " --seed 2");
    shell.out("sed -i -E 's/^(frame 0|physical),/&7/' a.csv; rm q.md");
    const std::string filled = shell.read("a.csv");
    shell.refuses(quiz, "a.csv: this sheet has been filled in");
    CHECK(shell.read("a.csv") == filled);
    CHECK(shell.read("q.md").empty());
  }
}

TEST_CASE("Moodle's gaps hold each variant's answers") {
  const Shell shell;
  shell.write("read.py", R"py(
import re, sys, xml.etree.ElementTree as tree
for question in tree.parse("bank.xml").getroot():
    if question.get("type") == "category":
        print(question.findtext("category/text"))
        continue
    assert "<table" in question.findtext("generalfeedback/text")
    gaps = re.findall(r"\{1:SA:=(.*?)\}", question.findtext("questiontext/text"))
    print(question.findtext("name/text") + ":", *gaps)
)py");
  const auto bank = [&](const std::string& flags) {
    return split(shell.out("pagelab quiz -o q.md --moodle bank.xml " + flags + "; python3 read.py"),
                 "\n");
  };
  CHECK(bank("--refs '1 2 1 3' --policy lru --frames 2 --set 'name=A<B & C'") ==
        Words{"$course$/top/A<B & C/Question 1: lru, 2 frames",
              "A<B & C, question 1, variant 1: 1 1 1 1 - 2 2 3 3"});
  const std::string translation = bank("--kind translate").back();
  CHECK_HAS(translation, " fault~=page fault~%0%" + std::string(16, '?'));
  CHECK_HAS(translation, " 0x7fe3~=32739~=0x07fe3~=0x007fe3~");

  const Words halves = bank("--policy fifo --belady");
  REQUIRE(halves.size() == 2);
  CHECK_HAS(halves[0], "Question 1: fifo, 3 frames and fifo, 4 frames");

  CHECK(bank("--refs '{1:SA:=x}' --layout key --policy lru --frames 1").back() ==
        "Paging quiz, question 1, variant 1: {1:SA:=x\\ 1");

  const std::string quiz = "--policy fifo,lru --frames 3 --length 10";
  const Words lines = bank(quiz + " --variants 3");
  REQUIRE(lines.size() == 8);
  CHECK(lines[4] == "$course$/top/Paging quiz/Question 2: lru, 3 frames");
  CHECK(split(lines[1], ":")[1] != split(lines[2], ":")[1]);
  const Words gaps = split(split(lines[6], ":")[1], " ");
  std::string sheet = "made for,variant 2\nquestion 2";
  for (std::size_t i = 0; i < 30; ++i)
    sheet += (i % 10 == 0 ? "\nframe " + std::to_string(i / 10) : "") + "," + gaps.at(i);
  shell.write("a.csv", sheet + "\nfaults," + gaps.at(30));
  CHECK_HAS(shell.run("pagelab grade --answers a.csv " + quiz).out, "Right.");
}

TEST_CASE("LaTeX compiles for any name and keeps its tables on the page") {
  const Shell shell;
  for (const std::string arguments :
       {"quiz --student 'Dąbrowski Nguyễn Thị Hưởng Şahin Þór 山田 Иван' -o /dev/null --key k.tex",
        "quiz --set quiz.length=60 --policy clock,opt --frames 6 -o /dev/null --key k.tex",
        "quiz --kind translate --set mmu.address_bits=32 -o /dev/null --key k.tex",
        "run --generate zipf:length=150 --policy arc --frames 6 --steps -o f.tex",
        "list keys -o f.tex"}) {
    shell.write("k.tex", R"(\documentclass{article}\begin{document}\input{f}\end{document})");
    const std::string log = shell.out("pagelab " + arguments + " && pdflatex -halt-on-error k.tex");
    INFO(arguments << log);
    CHECK(log.find("Overfull") == std::string::npos);
  }
}

TEST_CASE("Plots compile with pgfplots and fit the page") {
  const Shell shell;
  const std::string run = "run --generate loop:length=50 --frames 4 --sweep workload.pages=4,5 ";
  std::string pictures;
  for (const std::string& arguments :
       Words{run + "--policy lru,aging:period=50:bits=4 --plot hits-faults",
             run + "--policy lru --sweep warmup=1,2 --plot writebacks",  // All are 0.
             "ratio --sweep frames=2,3 --sweep policies=lru,lifo --plot ratio",
             "ratio --frames 2 --sweep policies=lru,lifo --plot ratio"})
    pictures += shell.out("pagelab " + arguments + " --format latex") + "\n";
  CHECK_HAS(pictures, "ymin=-50,");
  CHECK_HAS(pictures, "{lifo: unbounded}");

  shell.write("k.tex", R"(\documentclass{article}\usepackage{pgfplots}\begin{document})" +
                           pictures + R"(\end{document})");
  const std::string log = shell.out("pdflatex -halt-on-error k.tex");
  INFO(log);
  CHECK(log.find("Overfull") == std::string::npos);
}

}  // namespace pagelab
