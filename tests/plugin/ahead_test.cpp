// A Python plug-in runs ahead of the fault handler, except while steps are shown.
#include "tests/shell.hpp"

namespace pagelab {
namespace {

/// Every detail of every call changes its later victims.
constexpr const char* sensitive = R"(
class Sensitive:
    def __init__(self, frames):
        self.frames, self.sum = frames, 0
    def mix(self, *numbers):
        for number in numbers:
            self.sum = (self.sum * 31 + number) % 1000003
    def on_load(self, access): self.mix(1, *access)
    def on_hit(self, access): self.mix(2, *access)
    def on_remove(self, frame): self.mix(3, frame)
    def victim(self, wanted):
        self.mix(4, wanted)
        return self.sum % self.frames
)";

constexpr const char* with_future = R"(
    sees = "future"
    def on_load(self, access): self.mix(1, *access, access.next_use)
    def on_hit(self, access): self.mix(2, *access, access.next_use)
)";

constexpr const char* with_bits = R"(
    sees, period, on_hit = "bits", 7, None
    def on_tick(self):
        self.mix(5, *self.memory.referenced, *self.memory.modified)
        self.memory.referenced[self.sum % self.frames] = False
)";

}  // namespace

TEST_CASE("A Python plug-in gets the same calls when it runs ahead") {
  const Shell shell;
  shell.write("p.py", sensitive + GENERATE(as<std::string>(), "", with_future, with_bits));
  shell.write("two.yaml",
              "kernel: {quantum: 70}\nprocesses:\n"
              "- {name: a, workload: {generator: zipf, pages: 30, length: 900, writes: 0.2}}\n"
              "- {name: b, workload: {generator: zipf, pages: 30, length: 4100}}\n");
  const std::string zipf = "--generate zipf:pages=30:length=5000:writes=0.2";

  for (const std::string& flags : {zipf, zipf + " --preload '1 2 3' --set warmup=2500",
                                   zipf + " --set mmu.tlb.entries=2", std::string("two.yaml")}) {
    CAPTURE(flags);
    const std::string command = "pagelab run --plugin p.py --frames 5 --jobs 1 " + flags;
    auto one_by_one = shell.results(command + " --steps --window 1..1")[0];
    one_by_one.erase("steps");
    one_by_one.erase("start");
    CHECK(shell.results(command)[0] == one_by_one);
  }
}

TEST_CASE("A wrong victim is blamed on its own step when the plug-in ran ahead") {
  const Shell shell;
  shell.write("p.py", "class P:\n def victim(self, wanted): return 0 if wanted < 3000 else -1\n");
  shell.refuses("seq 5000 | pagelab run --trace - --plugin p.py --frames 2",
                "at step 3000, victim() returned frame -1");
}

}  // namespace pagelab
