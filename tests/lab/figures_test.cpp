// A figure takes in all that the scenario says, or else the scenario is refused.
#include "tests/lab/asking.hpp"
#include "tests/shell.hpp"

namespace pagelab {

TEST_CASE("YAML reads as its standard says") {
  const std::string rest = "\npolicies: lru\nframes: 4\n";
  const Json merged = results_of(R"(---
workloads:
  - &loop {name: a, generator: loop, pages: 5, length: 20}
  - &small {pages: 3, <<: *loop}
  - {<<: [*small, *loop], name: c})" +
                                 rest + "---\n# the end\n");
  CHECK(merged[0]["faults"] == 20);
  CHECK(merged[1]["faults"] == 3);
  CHECK(merged[2]["faults"] == 3);

  CHECK(TestHost().json("name:\t\"a\tb\"\t# c\nworkloads:\n\t-\trefs:\t1\t2\t" + rest)["name"] ==
        "a\tb");
  CHECK_HAS(refusal_of("workload: {refs: 1, <<: 3}" + rest), "only maps can be merged");
  CHECK_HAS(refusal_of("workload: {refs: 1}\n---" + rest), "one YAML document");
}

TEST_CASE("An area is shared only if it says so") {
  const auto value_read = [](const std::string& shared, const std::string& events) {
    return results_of(fmt::format(R"(
processes: {{name: p, areas: [{{pages: 0, shared: {0}}}, {{pages: 1, shared: {0}}}]}}
workload: {{events: [{1}]}}
policies: lru
frames: 4
steps: true)",
                                  shared, events))[0]["steps"]
        .back()["value"];
  };
  const std::string child_writes = "write 0 7, fork c, switch c, write 0 9, switch p, read 0";
  CHECK(value_read("false", child_writes) == 7);
  CHECK(value_read("true", child_writes) == 9);
  CHECK(value_read("true", "write 0 7, read 4096") == 0);
  CHECK(value_read("one", "write 0 7, read 4096") == 7);
}

TEST_CASE("Trials give the mean disk cost, and the ratio uses it") {
  // The one eviction takes the dirty page half of the time: 3 + 10 / 2.
  const Json result = results_of(
      "{workload: {refs: 1w 2 3}, policies: random, frames: 2, opt_frames: 2, write_cost: 10, "
      "trials: 2000}")[0];
  const double mean = result["disk_cost_mean"];
  CHECK(mean == Approx(8).margin(0.5));
  CHECK(result["disk_ratio"].get<double>() == Approx(mean / 3));
}

TEST_CASE("Every analysis gives Landlord the write cost") {
  const std::string lab =
      "{workload: {refs: 1w 2 3 1w 2 3 1w 2 3}, write_cost: 10, policies: landlord, frames: 2}";
  CHECK(results_of(lab)[0]["faults"] == 7);
  CHECK(results_of(lab, curve_analysis())[0]["faults"][0] == 7);
  CHECK(results_of(lab, phases_analysis())[0]["faults"] == 7);
}

TEST_CASE("No policy costs less than the best schedule that was found", "[long]") {
  const Json results = results_of(R"(
workload: {generator: zipf, pages: 200, length: 2000, writes: 0.3}
policies: [landlord, lfu, enhanced-clock]
frames: 32
opt_frames: same
write_cost: 10000)");
  REQUIRE(results[0]["opt_disk_cost"].is_null());
  for (const Json& result : results) CHECK(result["opt_disk_cost_high"] <= result["disk_cost"]);
}

TEST_CASE("Times of last use give ages") {
  const auto faults = [](const std::string& rows) {
    return results_of("{workload: {refs: 3 1}, policies: 'working-set:tau=3', preload: " + rows +
                      "}")[0]["faults"];
  };
  CHECK(faults("[{page: 1, used: 40}, {page: 2, used: 41}, {page: 3, used: 42}]") == 1);
  CHECK(faults("[{page: 1, used: 41}, {page: 2, used: 40}, {page: 3, used: 42}]") == 0);
}

TEST_CASE("The access time leaves out no price") {
  const auto refusal = [](const std::string& rates, const std::string& costs) {
    return refusal_of("{translate: {rates: " + rates + "}, kernel: {costs: " + costs + "}}",
                      translate_analysis());
  };
  CHECK_HAS(refusal("{fault: 0.1}", "{access: 2, fault: 9, swap_out: 9}"), "pay for swap_out");
  CHECK_HAS(refusal("{fault: 0.1}", "{access: 2}"), "kernel.costs.fault");
  CHECK_HAS(refusal("{tlb_hit: 0.9}", "{access: 2, tlb: 1}"), "kernel.costs.walk");
  CHECK(refusal("{tlb_hit: 0.9}", "{access: 2, walk: 0, swap_out: 9}").empty());
}

TEST_CASE("A lesson computes with an exact ratio") {
  const Json found = TestHost().json(R"(
analysis: ratio
policies: lru
frames: 4
opt_frames: 2
lesson: [{title: One, why: "{ratio} {ratio > 1:small/large} {ratio * 3:.0f}"}])",
                                     ratio_analysis());
  CHECK(found["answer"] == "4/3 large 4");
}

TEST_CASE("A length past a limit is refused before any work") {
  const Shell shell;
  const std::string capped = can_cap_memory ? "ulimit -v 2000000; pagelab " : "pagelab ";
  const std::string opt = " --policy opt --frames 3";
  shell.refuses(capped + "run --generate zipf:length=2e9 --steps" + opt, "steps can be shown");
  shell.refuses(capped + "run --generate matrix-multiply:n=2000 --steps" + opt,
                "steps can be shown");
  shell.refuses(capped + "translate --generate zipf:length=2e9" + opt, "steps can be shown");
  shell.refuses(capped + "grade memsim --generate zipf:length=2e9 --submission .", "limited to");
  shell.refuses("pagelab run --set 'workload.sequence=[{generator: zipf, length: 1e10}]'" + opt,
                "whole trace in memory", 3);
  shell.out(capped + "run --generate zipf:length=2e9 --limit 5 --steps" + opt);
}

}  // namespace pagelab
