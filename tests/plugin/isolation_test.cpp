// A plug-in's names, globals and processes are its own.
#include "tests/plugin/samples.hpp"

namespace pagelab::samples {
namespace {

/// LRU. The C library has a function of each of its names.
const std::string clashing_c = R"(
#include <pagelab_policy.h>
uint64_t times[64], clock;
uint32_t index, link, free, read, write, signal;
void* open(uint32_t frames, uint64_t seed) { link = frames; return 0; }
void access(void* self, const pagelab_access* a) { times[a->frame] = ++clock; }
uint32_t select(void* self, uint64_t wanted) {
  uint32_t oldest = 0;
  for (index = 0; index < link; ++index) if (times[index] < times[oldest]) oldest = index;
  return oldest;
}
const pagelab_policy pagelab_plugin = {.version = 3, .name = "mine", .create = open,
  .on_load = access, .on_hit = access, .victim = select};
)";

/// FIFO, if its hand starts at 0.
const std::string hand_cpp = R"(
#include <pagelab_policy.h>
#include <iostream>
uint32_t k, hand;
void* create(uint32_t frames, uint64_t) {
  std::cout << "out " << frames << std::endl;
  std::cerr << "err " << frames << std::endl;
  k = frames;
  return nullptr;
}
uint32_t victim(void*, uint64_t) { return hand++ % k; }
const pagelab_policy pagelab_plugin = {.version = 3, .name = "mine", .create = create, .victim = victim};
)";

void compile(const Shell& shell, const std::string& command) {
  shell.out("pagelab show plugin-header -o pagelab_policy.h; " + command +
            " -shared -fPIC -I. -o p.so");
}

}  // namespace

TEST_CASE("A plug-in may use the names of the C library") {
  const Shell shell;
  shell.write("p.c", clashing_c);
  check_same_faults(shell, "p.c", "lru");

  const Shell::Ended graded =
      shell.run("pagelab grade --plugin p.c --against lru --frames 8" + zipf);
  CHECK(graded.status == 0);
  CHECK(graded.err.empty());  // AddressSanitizer worked too.

  if (!can_cap_memory) return;  // Under ASan the loader cannot put a library's own names first.
  compile(shell, "cc -fno-builtin p.c");
  check_same_faults(shell, "p.so", "lru");
}

TEST_CASE("Each run of a library has fresh globals and can print") {
  const Shell shell;
  shell.write("p.cpp", hand_cpp);
  compile(shell, "c++ -std=c++20 p.cpp");
  for (const std::string file : {"p.cpp", "p.so"}) {
    check_same_faults(shell, file, "fifo");
    CHECK(shell.run("pagelab run --refs 1 --frames 3 --plugin " + file).err == "out 3\nerr 3\n");
  }

  // The loader would share a static member among all copies.
  shell.write("p.cpp",
              changed(hand_cpp, "uint32_t k, hand;",
                      "struct S { static inline uint32_t n; }; uint32_t k, &hand = S::n;"));
  check_same_faults(shell, "p.cpp", "fifo");
}

TEST_CASE("Each run of a Python plug-in has fresh helper modules") {
  const Shell shell;
  shell.write("helper.py", "hand = -1");
  shell.write("p.py", R"(
import helper
class Fifo:
    def __init__(self, frames): self.frames = frames
    def victim(self, wanted):
        helper.hand += 1
        return helper.hand % self.frames
)");
  check_same_faults(shell, "p.py", "fifo");
}

TEST_CASE("The random numbers of a run do not depend on the runs before it") {
  const Shell shell;
  shell.write("p.cpp", changed(hand_cpp, "hand++", "(rand() + lrand48())"));
  shell.write("p.py",
              "import random\nclass P:\n def victim(self, page): return random.randrange(3)");

  for (const std::string file : {"p.cpp", "p.py"}) {
    const std::string run = "pagelab run --plugin " + file + zipf + "--frames ";
    CHECK(shell.results(run + "3,8")[1]["faults"] == shell.results(run + "8")[0]["faults"]);
  }
}

TEST_CASE("A Python constructor gets the seed only if it asks for it") {
  const Shell shell;
  const auto second_argument = [&](const std::string& parameters, const std::string& name) {
    shell.write("p.py",
                "class P:\n def victim(self, page): return 0\n def __init__(self, frames, " +
                    parameters + "): print(" + name + ")");
    return shell.run("pagelab run --plugin p.py --refs 1 --frames 1").err;
  };

  const std::string seed = second_argument("seed", "seed");
  REQUIRE(std::stoull(seed) != 8);
  CHECK(second_argument("seed=8", "seed") == seed);
  CHECK(second_argument("*, seed=8", "seed") == seed);
  CHECK(second_argument("s", "s") == seed);
  CHECK(second_argument("bits=8", "bits") == "8\n");
  CHECK(second_argument("**more", "more") == "{}\n");
}

TEST_CASE("A looping Python plug-in ends with pagelab") {
  const Shell shell;
  shell.write("p.py", R"(
import os
class P:
    def victim(self, wanted):
        with open(os.environ["PID_FILE"], "w") as file: print(os.getpid(), file=file)
        while True: pass
)");
  shell.write("stop.sh", R"(
rm -f pid
TMPDIR=$PWD PID_FILE=$PWD/pid pagelab $2 --plugin p.py --refs '1 2' --frames 1 &
for try in {1..400}; do [ -s pid ] && break; sleep 0.05; done
kill -0 $(<pid)
kill -$1 $!
for try in {1..100}; do kill -0 $(<pid) || exit 0; sleep 0.05; done
kill -KILL $(<pid)
exit 1
)");

  for (const std::string signal : {"TERM", "KILL"}) {
    for (const char* command : {" run", " 'grade --against lru --set grade.confine=false'"})
      shell.out("bash -e stop.sh " + signal + command);
  }
}

}  // namespace pagelab::samples
