#include "tests/inputs.hpp"

namespace pagelab {

TEST_CASE("Only dirty evictions are written back") {
  const Counters counters = run("fifo", 2, refs("1w 2 3 1 4 5w")).counters;
  CHECK(counters.evictions == 4);
  CHECK(counters.writebacks == 1);
}

TEST_CASE("Preloads and fills and warm-up change what is counted") {
  KernelConfig config;
  const References string = refs("1 2 3 1 4 2");
  CHECK(faults("lru", 3, string, config) == 5);
  config.counting.count_fills = false;
  CHECK(faults("lru", 3, string, config) == 2);
  config.counting.count_fills = true;
  config.counting.warmup = 4;
  CHECK(run("lru", 3, string, config).references == 2);
  CHECK(faults("lru", 3, string, config) == 2);
  config.counting.warmup = 0;
  config.start.preload = {Page{3}, Page{2}, Page{1}};
  CHECK(faults("lru", 3, string, config) == 2);
  CHECK(faults("opt", 3, string, config) == 1);
  CHECK(faults("opt", 2, string, config) == 3);
}

TEST_CASE("The bare path and the full machine count the same") {
  Random random(Seed{1});
  const References references = random_refs(random, 600, 24);
  KernelConfig machine;
  machine.os.is_modelled = true;
  machine.mmu.levels = {2, 3};
  machine.mmu.tlb = {4, 2};
  for (const PolicyKind& kind : built_in_policies()) {
    CAPTURE(kind.info.name);
    const RunResult bare = run(kind.info.name, 8, references);
    const RunResult full = run(kind.info.name, 8, references, machine);
    CHECK(bare.faults == full.faults);
    CHECK(bare.counters.writebacks == full.counters.writebacks);
  }
}

TEST_CASE("Long batches on large tables count the same as single references") {
  Random random(Seed{2});
  const References references = random_refs(random, 60'000, 40'000);
  for (const char* name : {"lru", "arc"}) {
    const auto pager = find_policy(name).make(10'000);
    for (const Reference& access : references) pager->run({&access, 1});
    CHECK(pager->counters().evictions > 0);
    CHECK(pager->counters().faults == faults(name, 10'000, references));
  }
}

TEST_CASE("The working-set policy reports its mean size") {
  CHECK(run("working-set:tau=2", 9, refs("1 2 3 3")).mean_resident == (1 + 2 + 2 + 1) / 4.0);
}

}  // namespace pagelab
