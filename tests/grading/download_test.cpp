// From a class's download to its gradebook.
#include "tests/grading/class.hpp"

namespace pagelab {
namespace {

const std::string tiny_lab =
    "name: Lab 3\nworkload: {refs: 1 2 3 1}\npolicies: fifo\nframes: 2\n"
    "program: {run: sh sim.sh, prints: 'faults {faults}'}\n";

/// `right PATH` and `wrong PATH` make a program there.
const std::string makers = R"sh(
make() { mkdir -p "$(dirname "$2")"; echo "echo faults $1" > "$2"; }
right() { make 4 "$1"; }; wrong() { make 3 "$1"; }
zipped() { (cd "$2"; python3 -m zipfile -c "$OLDPWD/$1" *); rm -r "$2"; }
)sh";

std::map<std::string, std::string> statuses(const nlohmann::json& grades) {
  std::map<std::string, std::string> all;
  for (const auto& each : grades["students"]) all[each["student"]] = each["status"];
  return all;
}

}  // namespace

TEST_CASE("A right program is found however it was packed or renamed") {
  const Class students;
  students.out(makers + R"(
    right c/deep/hw/hw3/sim.sh; touch c/deep/.DS_Store; wrong c/deep/__MACOSX/hw/._sim.sh
    right c/capitals/Sim.SH; right 'c/browser/sim (2).sh'; wrong 'c/browser/sim (1).sh'
    right c/report/code/sim.sh; touch c/report/report.pdf c/report/notes.txt
    right c/same-name/sim.sh/sim.sh
    right x/hw/sim.sh; zipped c/zipped.zip x
    right x/sim.sh; tar czf c/tarred.tar.gz x; rm -r x
    right x/sim.sh; mkdir y c/twice; zipped y/in.zip x; zipped c/twice/out.zip y; touch c/twice/README
    right c/zoë/sim.sh; mkdir all; mv c all; zipped all.zip all)");
  const auto found = statuses(students.grades(tiny_lab, "--class all.zip"));
  CHECK(found.size() == 9);
  CHECK(found.contains("zoë"));
  for (const auto& [student, status] : found) {
    INFO(student);
    CHECK(status == "all right");
  }
}

TEST_CASE("A folder or an archive that the lab names is left as it is") {
  const Class students;
  students.out(makers + "right a/src/sim.sh; right x/sim.sh; mkdir b; tar cf b/hw.tar -C x .");
  const auto passes = [&](const std::string& run, const std::string& student) {
    std::string lab = tiny_lab;
    lab.replace(lab.find("sh sim.sh"), 9, run);
    return students.grades(lab, "--submission " + student)["results"][0]["passed"] == true;
  };
  CHECK(passes("sh src/sim.sh", "a"));
  CHECK(passes("cd src; sh sim.sh", "a"));
  CHECK(passes("tar xf hw.tar; sh sim.sh", "b"));
  CHECK(passes("./sim.sh", "x"));
}

TEST_CASE("Each system's names give the student and the id") {
  const Class students;
  students.out(makers + R"(
    right 'm/Ada One_101_assignsubmission_file_/sim.sh'; right 'm/Ada One_7_assignsubmission_file/sim.sh'
    right 'm/Bo Two_102_assignsubmission_file_sim.sh'; wrong 'm/Cy_103_assignsubmission_onlinetext/sim.sh'
    right c/oneada_11_901_sim-2.sh; right c/twobo_LATE_12_903_part-1.sh; touch c/cy_13_text.html c/list.txt
    echo '. ./part.sh' > c/twobo_LATE_12_902_sim.sh; right c/anon_a1B2c_904_sim.sh
    wrong 'b/Lab_3_ada_attempt_2026-01-02-10-00-00_sim.sh'; right 'b/Lab_3_ada_attempt_2026-01-03-09-00-00_sim.sh'
    touch 'b/Lab_3_ada_attempt_2026-01-03-09-00-00.txt'; right 'b/Lab_3_bo_two_attempt_2026-01-02-10-00-00_sim.sh')");
  const auto points = [&](const std::string& download) {
    students.grades(tiny_lab, "--points points.csv --class " + download);
    const std::string text = students.read("points.csv");
    CHECK(text.starts_with("student,points,max_points,id,status,late,fifo\n"));
    return text.substr(text.find('\n') + 1);
  };
  CHECK(points("m") ==
        "Ada One (101),1,1,101,all right,,1\nAda One (7),1,1,7,all right,,1\nBo Two,1,1,102,all "
        "right,,1\n");
  CHECK(
      points("c") ==
      "anon_a1B2c,1,1,,all right,,1\noneada,1,1,11,all right,,1\ntwobo,1,1,12,all right,late,1\n");
  CHECK(points("b") == "ada,1,1,ada,all right,,1\nbo_two,1,1,bo_two,all right,,1\n");
  CHECK_HAS(students.grades(tiny_lab, "--class c")["warnings"].dump(),
            "'list.txt' is in no student's folder");
}

TEST_CASE("A bad archive writes nothing elsewhere and fails one student") {
  const Class students;
  students.write("pack.py", R"(
import io, os, tarfile, zipfile
right = b"echo faults 4\n"
def bomb(archive, name):
    with archive.open(name, "w") as file:
        for _ in range(257): file.write(bytes(1 << 20))
inner = io.BytesIO()
with zipfile.ZipFile(inner, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive: bomb(archive, "zeros")
links = io.BytesIO()
with tarfile.open(fileobj=links, mode="w") as tar:
    link = tarfile.TarInfo("out"); link.type = tarfile.SYMTYPE; link.linkname = os.getcwd(); tar.addfile(link)
    for name in "sim.sh", "out/escaped", os.getcwd() + "/escaped", "../" * 9 + os.getcwd() + "/escaped":
        file = tarfile.TarInfo(name); file.size = len(right); tar.addfile(file, io.BytesIO(right))
with zipfile.ZipFile("all.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
    bomb(archive, "big/zeros")
    archive.writestr("bomb.zip", inner.getvalue())
    archive.writestr("cut.zip", inner.getvalue()[:99])
    archive.writestr("links.tar", links.getvalue())
    archive.writestr("right/sim.sh", right)
    archive.writestr("spoiler/../right/sim.sh", "echo faults 0")
)");
  students.out("python3 pack.py");
  const auto grades = students.grades(tiny_lab, "--class all.zip");
  CHECK(statuses(grades) == std::map<std::string, std::string>{{"big", "cannot be used"},
                                                               {"bomb", "cannot be used"},
                                                               {"cut", "cannot be used"},
                                                               {"links", "all right"},
                                                               {"right", "all right"},
                                                               {"spoiler", "all wrong"}});
  CHECK(grades["results"][1]["message"] == "bomb.zip: it unpacks to more than 256 MiB");
  students.out("test ! -e escaped; head -c 300 all.zip > cut.zip");
  students.refuses("pagelab grade lab.yaml --class cut.zip", "cut.zip: it is no whole zip or tar");
}

TEST_CASE("A gradebook changes only in the marks of those who were graded") {
  const Class students;
  students.out(makers +
               "right c/oneada_11_901_sim.sh; wrong c/twobo_12_902_sim.sh; right "
               "c/new_19_903_sim.sh; right c/ex_14_904_sim.sh");
  const auto book = [](const std::string& ada, const std::string& bo) {
    return "Student;ID;Lab 30 (70);Lab 3 (71);Lab 3 Current Score\r\n    Points "
           "Possible;;5,00;20,00;(read only)\r\n"
           "\"Öne; \"\"Ada\"\"\r\n\";11;007;" +
           ada + ";=1\r\n=Two;12;" + bo + "\r\nThree, Cy;13;;4,00;\r\nEx;14;;EX;";
  };
  const std::string encoding = GENERATE("utf-8", "utf-16", "windows-1252");
  students.write("before", book("\"3,00\"", ""));
  students.write("after", book("20,00", ";0,00"));
  students.out("for f in before after; do iconv -f utf-8 -t " + encoding + " $f > $f.csv; done");

  const std::string warnings =
      students.grades(tiny_lab, "--class c --gradebook before.csv")["warnings"].dump();
  CHECK(students.read("before.csv") == students.read("after.csv"));
  CHECK_HAS(warnings, "but no row, so their marks are not in it: new");
  CHECK_HAS(warnings, "but no submission, so their marks are left as they were: Three, Cy");
}

TEST_CASE("No mark goes into a column of the roster") {
  const Class students;
  students.out(makers + "right c/oneada_11_901_sim.sh");
  const auto book = [](const std::string& mark) {
    return "Student,ID,Integration ID,Section,Integration lab (7)\nAda,11,x9,A," + mark + "\n";
  };
  students.write("g.csv", book(""));
  students.write("lab.yaml", tiny_lab);

  const std::string grade = "pagelab grade lab.yaml --class c --gradebook g.csv --set ";
  for (const std::string name : {"Section", "Stud", "ID"})
    students.refuses(grade + "name=" + name, "no column of marks starts with");
  students.refuses(grade + "\"name=' '\"", "but it has none");
  CHECK(students.read("g.csv") == book(""));

  students.out(grade + "name=Integration --set grade.points=8");
  CHECK(students.read("g.csv") == book("8.00"));
}

TEST_CASE("Moodle's worksheet takes one student again and a group's mark") {
  const Class students;
  students.out(
      makers +
      R"(right 'm/Ada One_101_assignsubmission_file/sim.sh'; right 'm/Team B_101_assignsubmission_file/sim.sh'; wrong aone/sim.sh)");
  const auto sheet = [](const std::string& ada, const std::string& team) {
    return "\uFEFFIdentifier,\"Full name\",\"Email address\",Group,Grade,\"Maximum grade\"\n"
           "\"Participant 101\",\"Ada One\",aone@example.org,," +
           ada + ",10.00\n\"Participant 5\",Bo,,Team B," + team +
           ",10.00\n\"Participant 6\",Cy,,Team B," + team + ",10.00\n";
  };
  const std::string lab = tiny_lab + "grade: {points: 8}\n";
  students.write("g.csv", sheet("", ""));
  CHECK_HAS(students.grades(lab, "--class m --gradebook g.csv")["warnings"].dump(),
            "the column is out of 10, but the lab is out of 8");
  CHECK(students.read("g.csv") == sheet("8.00", "8.00"));
  students.grades(lab, "--submission aone --gradebook g.csv");
  CHECK(students.read("g.csv") == sheet("0.00", "8.00"));
  CHECK(students.grades(lab, "--class m --student aone --gradebook g.csv")["students"].size() == 1);
  CHECK(students.read("g.csv") == sheet("8.00", "8.00"));

  students.out("mv aone 5");
  students.grades(lab, "--submission 5 --gradebook g.csv");
  CHECK_HAS(students.read("g.csv"), "Bo,,Team B,0.00");
  students.refuses("pagelab grade lab.yaml --class m --student 'Ada One' --points g.csv",
                   "one student would take the place");

  students.write("other.csv", "Student,ID,Lab 31 (7)\nAda,11,\n");
  students.refuses("pagelab grade lab.yaml --class m --gradebook other.csv",
                   "no column of marks starts with the scenario's name");
  students.refuses("pagelab grade lab.yaml --class m --gradebook lab.yaml", "also an input");
  students.refuses("pagelab grade lab.yaml --class m --student bo", "unknown student 'bo'");
  CHECK(students.read("other.csv") == "Student,ID,Lab 31 (7)\nAda,11,\n");
}

TEST_CASE("A class of sheets does not take one that was made for another student") {
  const Class students;
  students.out(R"sh(
    sheet() { mkdir -p "$2"; pagelab quiz --policy fifo --frames 3 --student "$1" --sheet "$2/a.csv"; }
    sheet ada 'c/Ada One_1_assignsubmission_file'; sheet ada 'c/Bo Two_2_assignsubmission_file'
    sheet s3 c/Cy_3_assignsubmission_file; touch c/Di_4_assignsubmission_file_a.pdf)sh");
  students.write("g.csv", "Identifier,Full name,ID number,Grade\nParticipant 3,Cy,s3,\n");
  CHECK(statuses(students.grades("policies: fifo\nframes: 3\n", "--class c --gradebook g.csv")) ==
        std::map<std::string, std::string>{{"Ada One", "not answered"},
                                           {"Bo Two", "another student's"},
                                           {"Cy", "not answered"},
                                           {"Di", "cannot be used"}});
}

TEST_CASE("A class of plug-ins is graded from its download") {
  const Class students;
  students.out(
      "mkdir c; pagelab show plugin-example -o c/oneada_11_901_mine-1.c; echo 'victim(' > "
      "c/twobo_12_902_mine.c");
  const auto grades = students.grades(
      "workload: {generator: zipf, length: 200}\nagainst: fifo\nframes: 4\n", "--class c");
  CHECK(statuses(grades) ==
        std::map<std::string, std::string>{{"oneada", "all right"}, {"twobo", "cannot be used"}});
  CHECK(grades["results"][1]["message"].get<std::string>().starts_with("mine.c"));
}

TEST_CASE("Feedback and the report keep hidden checks hidden and names as text") {
  const Class students;
  students.out(
      "mkdir -p 'c/<b>x' c/broken; echo 'cat; echo faults 1' > 'c/<b>x/sim.sh'; echo 'if' > "
      "c/broken/sim.sh");
  const auto grades = students.grades(
      "workloads: [{name: open, refs: 1 2 3}, {name: secret, refs: 771 772 773 774}]\npolicies: "
      "fifo\nframes: 2\n"
      "program: {build: sh -n sim.sh, run: sh sim.sh, prints: 'faults {faults}'}\ngrade: {hidden: "
      "secret}\n",
      "--class c --feedback out --html report.html");
  CHECK(statuses(grades) ==
        std::map<std::string, std::string>{{"<b>x", "all wrong"}, {"broken", "did not build"}});

  const std::string feedback = students.read("out/_b_x.txt");
  CHECK_HAS(feedback, "should be 'faults 3'");
  CHECK(feedback.ends_with("Hidden check 1: 0 of 1\n"));
  CHECK_HAS(students.read("out/broken.txt"), "The build exited");
  students.out("! grep -rE 'secret|77' out");
  CHECK_HAS(students.read("report.html"), "The checks that failed most");
  students.out("! grep -F '<b>x' report.html");
}

TEST_CASE("A policy that never ends leaves time for the others", "[long]") {
  const Class students;
  students.write("ada/sim.sh", "if [ $1 = fifo ]; then while :; do :; done; fi; echo faults 4");
  const auto started = std::chrono::steady_clock::now();
  students.grades(
      "workload: {refs: 1 2 3 4}\npolicies: [fifo, lru]\nframes: [1, 2, 3]\n"
      "program: {run: 'sh sim.sh {policy}', prints: 'faults {faults}'}\n"
      "grade: {time_limit: 100, total_time: 6, hidden: 3, show_hidden: after_due_date}\n",
      "--submission ada --gradescope results.json");
  CHECK(std::chrono::steady_clock::now() - started < std::chrono::seconds(60));

  const auto results = nlohmann::json::parse(students.read("results.json"));
  CHECK(results["score"] == 3);
  CHECK_HAS(results["tests"][0]["output"].get<std::string>(), "the time for all its checks");
  CHECK(results["tests"][5]["visibility"] == "after_due_date");
}

}  // namespace pagelab
