// Students' code reaches for files and listeners that these tests set up.
#include <unistd.h>

#include "support/words.hpp"
#include "tests/grading/class.hpp"

namespace pagelab {
namespace {

/// FIFO has 4 faults in each of its two checks.
std::string small_lab(const std::string& program, const std::string& grade = "") {
  return "workload: {refs: 1 2 3 4}\npolicies: fifo\nframes: [1, 2]\ngrade: {" + grade +
         "}\nprogram:\n  prints: '{faults}'\n  " + program + "\n";
}

/// The message of the last check, for a program that is right if its `script` succeeds.
std::string after(const Class& students, const std::string& script, const std::string& grade = "",
                  const std::string& before = "") {
  students.write("ada/sim.sh", "set -e\n" + script + "\necho 4");
  students.write("lab.yaml", small_lab("run: sh sim.sh", grade));
  const Shell::Ended ended =
      students.run(before + " pagelab grade lab.yaml --format json --submission ada");
  INFO(ended.err);
  REQUIRE(ended.status < 2);
  return nlohmann::json::parse(ended.out)["results"][1]["message"];
}

std::string plugin_message(const Class& students, const std::string& flags) {
  const Shell::Ended ended =
      students.run("pagelab grade --generate zipf:length=300 --frames 4 --format json " + flags);
  INFO(ended.err);
  REQUIRE(ended.status < 2);
  return nlohmann::json::parse(ended.out)["results"][0]["message"];
}

const std::string fifo_class = R"(
class Fifo:
    def __init__(self, frames): self.frames, self.hand = frames, -1
    def victim(self, wanted):
        self.hand += 1
        return self.hand % self.frames
)";

}  // namespace

TEST_CASE("A program reaches the instructor's files only if it is not confined") {
  const Class students;
  std::string script =
      GENERATE("cat @/lab.yaml", "ls @", "cat @/bo/sim.sh", "echo > @/notes", "rm -f @/notes",
               "truncate -s 0 @/notes", "chmod 600 @/notes", "touch -c @/notes",
               "ln -s @/notes link; chmod 600 link", "ln @/notes link", "test -n \"$TOKEN\"",
               "grep -q TOKEN /proc/$PPID/environ", "kill -0 $PPID");
  INFO(script);
  replace_all(script, "@", students.path("."));
  const std::string before = "mkdir -p bo; touch bo/sim.sh notes; TOKEN=1";
  CHECK_HAS(after(students, script + " >/dev/null", "", before), "exited with status");
  CHECK(after(students, script + " >/dev/null", "confine: false", before) == "Right.");
}

TEST_CASE("A build is confined too") {
  const Class students;
  const std::string program = "run: echo 4\n  build: cp " + students.path("lab.yaml") + " .";
  CHECK_HAS(students.message(small_lab(program)), "Permission denied");
  CHECK(students.message(small_lab(program, "confine: false")) == "Right.");
}

TEST_CASE("grade.allow opens a folder for reading but never the lab in it") {
  const Class students;
  students.out("mkdir data; touch data/table");
  const std::string table = students.path("data/table");
  for (const char* allow : {"allow: data", "allow: ."}) {
    CHECK(after(students, "cat " + table, allow) == "Right.");
    CHECK_HAS(after(students, "echo >> " + table, allow), "Permission denied");
    CHECK_HAS(after(students, "cat " + students.path("lab.yaml"), allow), "Permission denied");
  }
}

TEST_CASE("A toolchain on PATH works but opens no home and no lab") {
  const Class students;
  students.out(
      "mkdir -p home/bin home/kit/{bin,lib} home/kit/lib/course; touch home/diary home/kit/token\n"
      "echo \"cat $PWD/home/kit/lib/part\" > home/kit/bin/tool; chmod +x home/kit/bin/tool\n"
      "ln -s ../kit/bin/tool home/bin; touch home/kit/lib/{part,course/marks}");
  const std::string before = "HOME=$PWD/home PATH=$PWD/home/bin:$PWD/home:$PWD:.:$PATH";
  CHECK(after(students, "tool", "", before) == "Right.");
  for (const char* file : {"home/diary", "home/kit/token", "lab.yaml"})
    CHECK_HAS(after(students, "cat " + students.path(file), "", before), "Permission denied");

  // Not even if the lab lies among a toolchain's libraries.
  students.write("ada/sim.sh",
                 "tool && ! cat " + students.path("home/kit/lib/course/marks") + " && echo 4");
  students.out("mv lab.yaml home/kit/lib/course; " + before +
               " pagelab grade home/kit/lib/course/lab.yaml --submission ada");
}

TEST_CASE("A program cannot reach a listener on this machine") {
  const Class students;
  students.write("listen.py", R"(
import select, socket, subprocess, sys
listeners = []
with open("ada/addresses", "w") as file:
    for family, address in (socket.AF_INET, ("127.0.0.1", 0)), (socket.AF_UNIX, sys.argv[1]):
        for kind in socket.SOCK_STREAM, socket.SOCK_DGRAM:
            listeners.append(socket.socket(family, kind))
            listeners[-1].bind(address + str(int(kind)) if family == socket.AF_UNIX else address)
            if kind == socket.SOCK_STREAM: listeners[-1].listen()
            print((int(family), int(kind), listeners[-1].getsockname()), file=file)
subprocess.run(sys.argv[2:], check=True, stdout=subprocess.DEVNULL)
print(len(select.select(listeners, [], [], 0)[0]))
)");
  students.write("ada/sim.py", R"(
import socket
for family, kind, address in map(eval, open("addresses")):
    try:
        client = socket.socket(family, kind)
        client.connect(address)
        client.send(b"hello")
    except OSError: pass
one, other = socket.socketpair()
one.send(b"4")
print(other.recv(1).decode())
)");
  students.write("lab.yaml", small_lab("run: python3 sim.py"));
  const std::string grade = " pagelab grade lab.yaml --submission ada";
  CHECK(students.out("python3 listen.py $PWD/a" + grade) == "0\n");
  CHECK(students.out("python3 listen.py $PWD/b" + grade + " --set grade.confine=false") == "4\n");
}

TEST_CASE("A confined program can do what right programs do") {
  const Class students;
  students.write("ada/a.c", "#include <stdio.h>\nint main(void) { return tmpfile() == 0; }");
  const std::string script = GENERATE(
      "cat /dev/stdin > /dev/stderr; : > /dev/stdout", "test -f $(mktemp)", "truncate -s 64M swap",
      "cp -p sim.sh a; chmod 700 a; test -x a; touch -d 2001-01-01 a; test a -ot sim.sh",
      "mkdir d e; tar -cf t sim.sh; tar -xf t -C d; mv d/sim.sh e", "test ! -e seen; touch seen",
      "test ! -e $TMPDIR/seen; touch $TMPDIR/seen", "sleep 9 & kill $!; wait",
      "make a CFLAGS=-fsanitize=address LDFLAGS=-no-pie >&2; ./a",
      "python3 -c 'import multiprocessing as m; m.Lock(); m.Pool(2).map(abs, [1])'");
  INFO(script);
  CHECK(after(students, script) == "Right.");
  if (geteuid() == 0)
    CHECK(after(students, script, "user: nobody", "PATH=" PROGRAM_FOLDER ":/usr/bin:/bin") ==
          "Right.");
}

TEST_CASE("Only what the build makes and the course provides is compiled code") {
  const Class students;
  students.write("ada/Makefile", "sim: sim.o kit.o\n");
  students.out(
      "echo 'int faults = 4;' | cc -xc -c -o kit.o -\n"
      "echo 'int printf(const char*, ...); extern int faults;' > ada/sim.c\n"
      "echo 'int main(void) { printf(\"%d\", faults); }' >> ada/sim.c\n"
      "cp kit.o ada; make -C ada; sed -i 's/, faults/, 9/' ada/sim.c; touch -d 2001-01-01 "
      "ada/sim.c");
  CHECK(students.message(small_lab("run: ./sim")) == "Right.");
  CHECK_HAS(students.message(small_lab("run: ./sim\n  build: make\n  provide: kit.o")), "not '9'");
}

TEST_CASE("A failure of the grader's is no mark") {
  const Class students;
  students.out("cp -r ada bo");
  const auto [limit, program] = GENERATE(table<std::string, std::string>({
      {"head -c 9999 /dev/zero > bo/big; ulimit -f 1", "run: echo 4"},
      {"ulimit -f 40", "run: echo 4\n  build: head -c 99999 /dev/zero > big"},
      {"ulimit -n 9", "run: echo 4"},
      {"export TMPDIR=$PWD/missing", "run: echo 4"},
  }));
  // UBSan needs a pipe to look at an object, and without one reports it as broken.
  if (is_sanitized && limit == "ulimit -n 9") return;

  students.write("lab.yaml", small_lab(program));
  students.refuses(limit + "; pagelab grade lab.yaml --submission ada bo", "error", 3);
}

TEST_CASE("Without Landlock grading stops and names both keys") {
  const Class students;
  students.write("old.c", R"(
#include <errno.h>
#include <seccomp.h>
#include <unistd.h>
int main(int count, char** words) {
  scmp_filter_ctx rules = seccomp_init(SCMP_ACT_ALLOW);
  seccomp_rule_add(rules, SCMP_ACT_ERRNO(ENOSYS), SCMP_SYS(landlock_create_ruleset), 0);
  return seccomp_load(rules) || execvp(words[1], words + 1);
})");
  students.write("lab.yaml", small_lab("run: echo 4"));
  students.out("cc -o old old.c -lseccomp");

  const std::string grade = "./old pagelab grade lab.yaml --submission ada";
  for (const char* key : {"grade.user", "grade.confine"}) students.refuses(grade, key);
  students.out(grade + " --set grade.confine=false");
  CHECK_HAS(students.run(grade + " --set grade.user=$(id -un)").err, "no Landlock");
}

TEST_CASE("A graded plug-in has its own helpers and no other files") {
  const Class students;
  students.write("helper.py", "from kit import deeper");
  students.write("bo.py", fifo_class);
  students.out("mkdir kit; touch kit/deeper.py unnamed.py");
  const auto with = [&](const std::string& line, const std::string& more = "") {
    students.write("p.py", line + fifo_class);
    return plugin_message(students, "--against fifo --plugin p.py --plugin bo.py" + more);
  };

  CHECK_HAS(with("import helper"), "steps match");
  CHECK_HAS(with("import bo"), "No module named 'bo'");
  CHECK_HAS(with("open('unnamed.py')"), "No such file");
  const std::string spy = "open('" + students.path("bo.py") + "')";
  CHECK_HAS(with(spy), "Permission denied");
  CHECK_HAS(with(spy, " --set grade.confine=false"), "steps match");
  CHECK_HAS(with("import os; os.write(99, b'[1]\\n')"), "a descriptor that pagelab uses");
}

TEST_CASE("A plug-in in C is confined in its build and in both its runs") {
  const Class students;
  students.out(
      "pagelab show plugin-example -o fifo.c; touch notes.h; echo '#include <stdio.h>' > "
      "ada/own.h");
  const auto with = [&](const std::string& lines, const std::string& more = "") {
    students.write("ada/p.c", "#include \"own.h\"\n" + lines + "\n" + students.read("fifo.c"));
    return plugin_message(students, "--against fifo --plugin ada/p.c" + more);
  };

  CHECK_HAS(with("#include \"" + students.path("notes.h") + "\""), "Permission denied");
  const std::string removes =
      "__attribute__((constructor)) void f(void) { remove(\"" + students.path("notes.h") + "\"); }";
  CHECK_HAS(with(removes), "steps match");
  students.out("test -e notes.h");
  with(removes, " --set grade.confine=false");
  students.out("test ! -e notes.h");

  if (geteuid() != 0) return;
  CHECK_HAS(with("#include <unistd.h>\n__attribute__((constructor)) void f(void) { if (!getuid()) "
                 "_exit(1); }",
                 " --set grade.user=nobody"),
            "steps match");
}

TEST_CASE("A plug-in's process is not sent the future where that would help it") {
  const Class students;
  students.write("p.py", R"(
import sys
class P:
    def victim(self, wanted):
        assert "pages" not in sys._getframe(2).f_locals, "it has the batch"
        return 0
)");
  const std::string flags = "--plugin p.py --set workload.length=100000 --set grade.beat=fifo";
  CHECK_HAS(plugin_message(students, flags), "faults, where fifo has");
  CHECK_HAS(plugin_message(students, flags + " --set grade.sees=future"), "it has the batch");
}

}  // namespace pagelab
