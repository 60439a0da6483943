// Which quiz a sheet belongs to, and the ways in which students save one.
#include "tests/shell.hpp"

namespace pagelab {

TEST_CASE("A sheet is refused for any quiz but its own") {
  const Shell shell;
  shell.out("pagelab quiz --kind table --seed 5 --sheet t.csv");
  shell.refuses("pagelab grade --kind table --answers t.csv", "t.csv:2: the sheet is for another");
  CHECK_HAS(shell.run("pagelab grade --kind table --seed 5 --answers t.csv").out, "Not answered.");

  shell.out("pagelab quiz --refs '1 2 1 3' --frames 2 --policy lru --sheet g.csv");
  shell.refuses("pagelab grade --refs '1 2 1 3' --frames 2 --policy fifo --answers g.csv",
                "another quiz");
  CHECK_HAS(shell.read("g.csv"), "quiz id,q548fe500\n");  // Stored sheets hold it.
}

TEST_CASE("A table sheet without an id draws a warning if nothing in it fits") {
  const Shell shell;
  shell.write("a.csv",
              "student,7\nmade for,7\nquestion 1\npolicy,fifo,lru,nru,clock\n"
              "victim,0,3,2,2\nphysical,0x3949,0x2149,0xd49,0xd49\n");
  const std::string grade = "pagelab grade --kind table --answers a.csv --format csv";

  const Shell::Ended own = shell.run(grade);  // It was made for 007.
  CHECK_HAS(own.out, "\n007,question 1,true");
  CHECK(own.err.empty());
  CHECK_HAS(shell.run(grade + " --seed 2").err, "may be for another quiz");
}

TEST_CASE("An id that looks like a number survives a spreadsheet") {
  const Shell shell;
  for (const std::string id : {"007", "1e5", "3-4", "12345678901234567890"}) {
    shell.out("pagelab quiz --kind table --sheet a.csv --student " + id);
    CHECK_HAS(shell.read("a.csv"), "made for,'" + id + "\n");
    CHECK_HAS(shell.run("pagelab grade --kind table --answers a.csv --format csv").out,
              "\n" + id + ",question 1");
  }
}

TEST_CASE("A grid may be written as keyboards, spreadsheets and the key write it") {
  const Shell shell;
  const auto graded = [&](const std::string& sheet) {
    shell.write("a.csv", sheet);
    return shell.run("pagelab grade --refs '1 2 1 3' --policy fifo --frames 2 --answers a.csv");
  };
  const std::string frames = "question 1\nframe 0,1,1,1,3\nframe 1,-,2,2,2\n";
  for (const char* end : {"fault,F,F,,F\nfaults,3", "fault,F,F,,F,3", "faults,*,*,,*,3",
                          "faults,,,,3", "fault,1,1,0,1,3", "fault: F F F 3", "faults，３"}) {
    CAPTURE(end);
    CHECK(graded(frames + end).status == 0);
  }
  CHECK(graded(frames + "fault,F,F,,F,2").status == 1);
  CHECK(graded(frames + "faults,2,3").status == 2);

  CHECK(graded("question １\nframe ０,１,１,１,３\nframe 1,－,２,２,２\nfaults,３").status == 0);
  CHECK(graded("question 1\n" +
               shell.out("pagelab quiz --refs '1 2 1 3' --policy fifo --frames 2 "
                         "-o /dev/null --key - | sed -n '/^| step | 1/,/^| fault/p'") +
               "Faults: 3")
            .status == 0);
  const Shell::Ended windows =
      graded("student,\x8Aimon\nquestion 1\nframe 0,1,1,1,3\nframe 1,\x97,2,2,2\nfaults,3");
  CHECK(windows.status == 0);
  CHECK_HAS(windows.out, "Šimon");
}

TEST_CASE("Any victim of OPT that is never used again is right, unless a tie is stated") {
  const Shell shell;
  const auto passes = [&](const std::string& policy, const std::string& frames) {
    shell.write("s.csv", "question 1\npage,1,2,3,4,3,5\n" + frames + "faults,5\n");
    return shell
               .run("pagelab grade --refs '1 2 3 4 3 5' --frames 2 --answers s.csv --policy " +
                    policy)
               .status == 0;
  };
  const std::string other_ties = "frame 0,1,1,1,4,4,4\nframe 1,-,2,3,3,3,5\n";
  CHECK(passes("opt", "frame 0,1,1,3,3,3,3\nframe 1,-,2,2,4,4,5\n"));
  CHECK(passes("opt", other_ties));
  CHECK_FALSE(passes("opt:tie=lru", other_ties));
  CHECK_FALSE(passes("opt", "frame 0,1,1,1,1,3,5\nframe 1,-,2,3,4,4,4\n"));
}

}  // namespace pagelab
