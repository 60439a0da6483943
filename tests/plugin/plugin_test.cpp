#include "tests/shell.hpp"

namespace pagelab {
namespace {

/// Writes the example, which is FIFO, with `first` at the start of its victim function.
void write_plugin(const Shell& shell, const std::string& file, const std::string& first = "") {
  std::string source = shell.out("pagelab show plugin-example");
  shell.write(file, source.insert(source.find("(void)wanted;"), first));
}

/// The same in Python, with `first` as a line of its own.
void write_python(const Shell& shell, const std::string& first = "") {
  std::string source = shell.out("pagelab show plugin-python");
  shell.write("p.py", source.insert(source.find("return self.queue[0]"), first + "\n        "));
}

std::string complaint(const Shell& shell, const std::string& flags,
                      const std::string& file = "p.c") {
  const Shell::Ended ended =
      shell.run("pagelab grade --generate zipf:length=300 --frames 4 --format json --plugin " +
                file + " " + flags);
  INFO(ended.err);
  REQUIRE(ended.status == 1);
  return nlohmann::json::parse(ended.out)["results"][0]["message"];
}

}  // namespace

TEST_CASE("A plug-in works like a built-in policy") {
  const Shell shell;
  write_plugin(shell, "p.c", "puts(\"debugging\");");
  shell.out(
      "sed -i '1i #include <stdio.h>' p.c; cp p.c p.cpp; pagelab show plugin-header -o "
      "pagelab_policy.h; cc -shared -fPIC -I. p.c -o p.so");
  write_python(shell, "print('debugging')");
  for (const std::string command :
       {"run --plugin p.c --generate zipf:length=99 --opt-frames 2",
        "run --plugin p.py --generate zipf:length=99 --opt-frames 2",
        "curve --plugin p.py --generate zipf:length=99", "adversary --plugin p.py --length 99",
        "curve --plugin p.cpp --generate zipf:length=99",
        "phases --plugin p.so --generate zipf:length=99", "adversary --plugin p.so --length 99"}) {
    const auto results = shell.results("pagelab " + command + " --policy fifo --frames 4");
    CHECK(results[1]["policy"] == "my-policy");
    CHECK(results[1]["faults"] == results[0]["faults"]);
  }
  CHECK(std::stoi(shell.out("pagelab show plugin-example | wc -l")) < 50);
}

TEST_CASE("A right plug-in passes") {
  const Shell shell;
  write_plugin(shell, "p.c");
  shell.out(
      "pagelab grade --plugin p.c --against fifo --generate zipf --frames 1,8 --gradescope "
      "results.json");
  const auto results = nlohmann::json::parse(shell.read("results.json"));
  CHECK(results["score"] == 2);
  CHECK(results["tests"][1]["status"] == "passed");
}

TEST_CASE("A wrong plug-in gets the first difference and a shortest input") {
  const Shell shell;
  write_plugin(shell, "p.c");
  const std::string message = complaint(shell, "--against lru");
  CHECK_HAS(message, "would be right with the policy fifo");
  CHECK_HAS(message, "--frames 2 --refs");
  CHECK_HAS(message, "At step 4 ");
}

TEST_CASE("Grading tells of a check without evictions and of a missing submission") {
  const Shell shell;
  write_plugin(shell, "p.c");
  const std::string grade = "pagelab grade --against lru --refs '1 2' --frames 2 --plugin ";
  CHECK_HAS(shell.run(grade + "p.c").err, "any policy passes");
  CHECK(shell.run(grade + "missing.c --gradescope results.json").status == 1);
  CHECK_HAS(shell.read("results.json"), "no such file");
}

TEST_CASE("An illegal victim is reported with its step") {
  const Shell shell;
  write_plugin(shell, "p.c", "return 7;");
  shell.refuses("pagelab run --plugin p.c --refs '1 2 1 3' --frames 2",
                "p.c: at step 4, victim() returned frame 7");
  CHECK_HAS(complaint(shell, "--against fifo"), "returned frame 7");
}

TEST_CASE("A crash or an endless loop or a leak is a failed check with a reason") {
  const Shell shell;
  write_plugin(shell, "p.c", "abort();");
  CHECK_HAS(complaint(shell, "--against fifo"), "crashed");
  shell.refuses("pagelab run --plugin p.c --refs '1 2' --frames 1", "the plug-in crashed");
  write_plugin(shell, "p.c", "for (volatile int i = 0;; i = 1) {}");
  CHECK_HAS(complaint(shell, "--against fifo --set grade.time_limit=0.5"), "endless loop");
  write_plugin(shell, "p.c", "exit(0);");
  CHECK_HAS(complaint(shell, "--against fifo"), "ended the program");
  write_plugin(shell, "p.c", "oops");
  CHECK_HAS(complaint(shell, "--against fifo"), "oops");

  write_plugin(shell, "p.c", "for (;;) *(volatile char*)malloc(1 << 20) = 1;");
  CHECK_HAS(complaint(shell, "--against fifo --set grade.memory_limit=16MiB"), "16 MiB");
}

TEST_CASE("A Python plug-in is graded with its traceback as the reason", "[long]") {
  const Shell shell;
  write_python(shell);
  shell.out("pagelab grade --plugin p.py --against fifo --generate zipf --frames 1,8");
  CHECK_HAS(complaint(shell, "--against lru", "p.py"), "would be right with the policy fifo");
  const auto failing = [&](const std::string& line, const std::string& flags = "") {
    write_python(shell, line);
    return complaint(shell, "--against fifo " + flags, "p.py");
  };
  CHECK_HAS(failing("1 / 0"), "line 30, in victim");
  shell.refuses("pagelab run --plugin p.py --refs '1 2' --frames 1", "ZeroDivisionError");
  CHECK_HAS(failing("oops oops"), "SyntaxError");
  CHECK_HAS(failing("return None"), "victim() returned None");
  CHECK_HAS(failing("return -1"), "victim() returned frame -1");
  CHECK_HAS(failing("return 2**64"), "out of range");
  shell.refuses("pagelab run --plugin p.py --refs '1 2' --frames 1", "it gave the number");
  CHECK_HAS(failing("raise SystemExit"), "SystemExit");
  CHECK_HAS(failing("while True: pass", "--set grade.time_limit=1"), "endless loop");
  CHECK_HAS(failing("hoard = [bytearray(1 << 20) for _ in range(9999)]"), "more than 512 MiB");

  // Nothing waits for a hit, so one at the very end is the easiest to miss.
  shell.write("p.py", "class P:\n def victim(self, page): return 0\n def on_hit(self, a): a.oops");
  shell.refuses("pagelab run --plugin p.py --refs '1 1' --frames 1", "AttributeError");
}

TEST_CASE("A Python plug-in may keep its state in the class but may not misspell a hook") {
  const Shell shell;
  const std::string source = R"(
class Lru:
    used = {}
    def on_access(self, access): self.used[access.frame] = access.time
    def victim(self, wanted): return min(self.used, key=self.used.get)
)";
  shell.write("lru.py", source);
  const std::string message = complaint(shell, "--against lru", "lru.py");
  CHECK_HAS(message, "nothing calls on_access");
  CHECK(message.find("A short input") == std::string::npos);

  shell.write("lru.py", source + "    on_load = on_hit = on_access\n");
  const auto results = shell.results(
      "pagelab curve --plugin lru.py --policy lru --generate zipf:length=99 --frames 2..5");
  CHECK(results[1]["policy"] == "lru.py");
  CHECK(results[1]["faults"] == results[0]["faults"]);
  shell.refuses("cp lru.py lru.txt; pagelab run --plugin lru.txt --refs 1 --frames 1", ".py");
}

TEST_CASE("A plug-in that misuses memory fails though its victims are right") {
  const Shell shell;
  write_plugin(shell, "p.c", "volatile char* volatile p = malloc(4); p[4] = 1;");
  CHECK_HAS(complaint(shell, "--against fifo"), "heap-buffer-overflow at p.c:29");

  shell.write("plain-cc", "#!/bin/sh\ncase $* in *sanitize*) exit 1;; esac; exec cc \"$@\"");
  const Shell::Ended ended = shell.run(
      "chmod +x plain-cc; CC=$PWD/plain-cc pagelab grade --plugin p.c --against fifo --generate "
      "zipf --frames 4");
  CHECK(ended.status == 0);
  CHECK_HAS(ended.err, "p.c: this is graded without AddressSanitizer");
}

TEST_CASE("A plug-in that describes itself has an exact ratio") {
  const Shell shell;
  write_plugin(shell, "p.c");
  write_python(shell);
  for (const std::string file : {"p.c", "p.py"}) {
    const std::string ratio = "pagelab ratio --frames 4 --plugin " + file;
    CHECK(shell.results(ratio + " --opt-frames 2")[0]["ratio"] == "4/3");
    CHECK(shell.results(ratio + " --set ratio.graph=path")[0]["ratio"] == "5/2");
    CHECK(shell.results(ratio + " --against fifo")[0]["ratio"] == "1");
  }
  write_python(shell, "self.n = getattr(self, 'n', 0) + 1; return self.queue[self.n // 9 % 2]");
  shell.refuses("pagelab ratio --plugin p.py --frames 3", "describe() leaves out");

  // LFU, with the example's describe. The search alone would give it FIFO's ratio.
  shell.write("p.py", R"(
class P:
    def __init__(self): self.uses = {}
    def on_load(self, access): self.uses[access.frame] = 1
    def on_hit(self, access): self.uses[access.frame] += 1
    def on_remove(self, frame): del self.uses[frame]
    def victim(self, wanted): return min(self.uses, key=self.uses.get)
    def describe(self, state):
        for frame in self.uses: state.frame(frame)
)");
  shell.refuses("pagelab ratio --plugin p.py --frames 3", "describe() leaves out");
  shell.out("sed -i s/on_hit/onhit/ p.py");
  shell.refuses("pagelab ratio --plugin p.py --frames 3", "nothing calls onhit");

  // Globals are each copy's own, but a module of Python's is not.
  shell.write("p.py", R"(
import sys
class P:
    def __init__(self): sys.copies = getattr(sys, "copies", 0) + 1
    def victim(self, wanted): return 0
    def describe(self, state): state.number(sys.copies)
)");
  shell.refuses("pagelab ratio --plugin p.py --frames 3", "two copies of it differ");

  shell.out(
      "sed -i 's/return calloc.*/static uint32_t global[999]; return global;/; /destroy/d' p.c");
  CHECK(shell.results("pagelab ratio --plugin p.c --frames 3")[0]["ratio"] == "3");
}

TEST_CASE("Source for an old header still compiles, and its library must be built again") {
  const Shell shell;
  shell.write("pagelab_policy.h", R"(
#ifndef PAGELAB_POLICY_H
#define PAGELAB_POLICY_H
#include <stdint.h>
typedef struct pagelab_policy {
  uint32_t version; const char* name; void *create, *destroy, *on_load, *on_hit, *on_remove;
  uint32_t (*victim)(void*, uint64_t); uint32_t randomized;
} pagelab_policy;
#endif
)");
  shell.write("old.c", R"(
#define _GNU_SOURCE
#include <string.h>
#include "pagelab_policy.h"
static uint32_t victim(void* self, uint64_t wanted) { return strverscmp == 0; }
const pagelab_policy pagelab_plugin = {.version = 1, .name = "old", .victim = victim};
)");
  // AddressSanitizer would see any read past the end of the shorter struct.
  CHECK(shell.run("pagelab grade --plugin old.c --against fifo --refs '1 2' --frames 1").status ==
        0);
  shell.out("cc -shared -fPIC old.c -o old.so");
  shell.refuses("pagelab run --plugin old.so --refs 1 --frames 2", "build it again");
}

TEST_CASE("Trials repeat a plug-in that does not say that it is random") {
  const Shell shell;
  shell.write("r.py",
              "import random\nclass R:\n  def victim(self, wanted): return random.randrange(8)\n");
  shell.write("r.c", R"(
#include <pagelab_policy.h>
#include <stdlib.h>
static uint32_t victim(void* self, uint64_t wanted) { return rand() % 8; }
const pagelab_policy pagelab_plugin = {.version = PAGELAB_POLICY_VERSION, .name = "r", .victim = victim};
)");
  for (const std::string file : {"r.py", "r.c"})
    CHECK(shell.results("pagelab run --generate zipf:length=999 --frames 8 --trials 5 --plugin " +
                        file)[0]["faults_ci95"] > 1);
}

TEST_CASE("A Python plug-in's counts do not hang on the hash seed") {
  const Shell shell;
  shell.write("h.py", "class H:\n  def victim(self, wanted): return hash(str(wanted)) % 8\n");
  const std::string run = "pagelab run --generate zipf --frames 8 --plugin h.py";
  CHECK(shell.out("PYTHONHASHSEED=1 " + run) == shell.out("PYTHONHASHSEED=2 " + run));
}

TEST_CASE("A compiled C++ plug-in starts each run with fresh statics") {
  const Shell shell;
  shell.write("p.cpp", R"(
#include "pagelab_policy.h"
struct Hand { static inline uint32_t at = 0; };
static uint32_t victim(void*, uint64_t) { return Hand::at++ % 3; }
const pagelab_policy pagelab_plugin = {.version = PAGELAB_POLICY_VERSION, .name = "p", .victim = victim};
)");
  shell.out(
      "pagelab show plugin-header -o pagelab_policy.h; g++ -std=c++20 -shared -fPIC p.cpp -o p.so");
  const auto results =
      shell.results("pagelab run --refs '1 2 3 4 2' --frames 3 --seed 1..3 --plugin p.so");
  for (const auto& result : results) CHECK(result["faults"] == 4);
}

}  // namespace pagelab
