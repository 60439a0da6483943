#include "tests/lab/asking.hpp"

namespace pagelab {

TEST_CASE("A bound is tested on the whole run") {
  const Json result = results_of(
      "{workload: {refs: b c y x a b c a b}, warmup: 5, policies: fwf, frames: 3, opt_frames: 3}")
      [0];
  CHECK(result["opt_faults"] == 0);
  CHECK(result["tested_faults"] == 9);
  CHECK(result["tested_opt_faults"] == 5);
  CHECK(result["within_bound"] == true);
}

TEST_CASE("One process under local scope keeps to its own frames") {
  const std::string local =
      "processes: {frames: 2}\nkernel: {scope: local}\nworkload: {generator: loop, pages: 3, "
      "length: 30}\n";
  const Json results = results_of(local + "policies: opt, random-mark\nframes: 4\nopt_frames: 4");
  CHECK(results[0]["faults"] == 16);
  CHECK(results[0]["opt_faults"] == 3);
  CHECK(!results[1].contains("expected_faults"));
  CHECK(results[1]["bound"].is_null());
  CHECK(results_of(local, curve_analysis())[0]["frames"][0] == 2);
  CHECK_HAS(refusal_of(local + "frames: 4", phases_analysis()), "kernel.scope");
  CHECK_HAS(refusal_of(local + "frames: 4\npreload: 0 1 2"),
            "s.yaml:5: preload: 3 preloaded pages do not fit");
}

TEST_CASE("A preloaded page is known under each of its addresses") {
  const std::string shared =
      "processes: {areas: [{pages: 0..1, shared: x}, {pages: 2..5}, {pages: 8..9, shared: x}]}\n"
      "workload: {refs: 3 0}\nframes: 2\npolicies: opt\n";
  CHECK(results_of(shared + "preload: 8 2")[0]["faults"] == 1);
  CHECK_HAS(refusal_of(shared + "preload: 8 0"), "pages 8 and 0 are one shared page");
}

TEST_CASE("A key that has no effect draws a notice that names it") {
  const auto notices = [](const std::string& more, const Analysis& analysis = run_analysis()) {
    TestHost host;
    host.ask("workload: {refs: 1 2 1}\nframes: 2\n" + more, analysis);
    return host.notices;
  };
  CHECK(notices("warmup: 1").empty());
  CHECK(notices("warmup: 1", phases_analysis()) ==
        "s.yaml:3: warmup: phases makes no use of this\n");
  CHECK_HAS(notices("mmu: {tlb: {entries: 4}}", curve_analysis()), "mmu.tlb: curve makes no use");
  CHECK_HAS(notices("length: 9"), "length: run makes no use");
  CHECK_HAS(notices("window: 1..2"), "no effect unless steps are shown");
  CHECK_HAS(notices("kernel: {quantum: 5}"), "kernel.quantum: this has no effect");
}

TEST_CASE("A 64-bit address space has two halves and nothing between") {
  const std::string x86 = "mmu: {levels: x86-64}\npolicies: opt\nframes: 1\nworkload: ";
  const Json results =
      results_of(x86 + "{addresses: 0xffffffff81000000 0x800000000000 0xffffffff81000008}",
                 translate_analysis());
  CHECK(results[0]["fields"][1]["value"] == 510);
  CHECK(results[1]["outcome"] == "not canonical");
  CHECK(results[2]["physical_address"] == 8);
  CHECK_HAS(refusal_of(x86 + "{addresses: 0x800000000000}"), "not canonical");
  CHECK_HAS(refusal_of(x86 + "{addresses: 0x800000000000}", curve_analysis()), "not canonical");
  CHECK(results_of(x86 + "{refs: 0xffff81000}")[0]["faults"] == 1);
  CHECK_HAS(refusal_of(x86 + "{refs: 0xffff81000 0xffffffff81000}"), "write all alike");
  CHECK_HAS(refusal_of("workload: {refs: 1 4503599627370497}", translate_analysis()),
            "no 64-bit address");
}

TEST_CASE("A quote or a comment swallows nothing") {
  const std::string start = "frames: 2\nworkload:\n  refs: ";
  for (const char* refs : {">\n    1 2 # one # two\n    3 8 # three\n",
                           "> # here\n    1 2 # one\n    3 8\n", "'1 2 # one\n    3 8'", "1 2 3 8"})
    CHECK(results_of(start + refs)[0]["references"] == 4);
  for (const char* rest : {"\"Why?\ntrials: 2\n", "'Why?\nname: Ada's\n", "&q \"Why?\n"})
    CHECK_HAS(refusal_of(start + "1\nquestion: " + rest), "s.yaml:4: question: the quote");
}

TEST_CASE("A step keeps only the newest ghosts") {
  const Json steps = results_of(
      "{workload: {generator: scan, length: 100}, policies: lirs, frames: 3, steps: true}")
      [0]["steps"];
  CHECK_HAS(steps.back()["state"].get<std::string>(), "older ghosts not shown: 65");
}

TEST_CASE("A host cancels the work by throwing") {
  struct Impatient final : Host {
    void progress(double) override { throw std::domain_error("cancelled"); }
  } host;
  const Scenario endless =
      Scenario::parse("{workload: {generator: loop, length: 1e15}, policies: lru, frames: 1}", "s");
  CHECK(error_of([&] { answer(endless, run_analysis(), {}, host); }) == "cancelled");
}

TEST_CASE("An access graph is read in each form or refused with its place") {
  const auto ratio_on = [](const std::string& graph) {
    return results_of("{policies: fifo, frames: 3, ratio: {" + graph + "}}", ratio_analysis())[0];
  };
  for (const char* path : {"graph: Path", "graph: path, pages: 4", "graph: 1-2-3-4",
                           "graph: [[7, 2], [2, 0], [5, 0]]", "graph: [A-B, C-B, C-D]"}) {
    CHECK(ratio_on(path)["ratio"] == "2");
    CHECK(ratio_on(path)["pages"] == 4);
  }
  CHECK(ratio_on("pages: 4")["ratio"] == "3");
  for (const char* wrong : {"graph: paht", "graph: [[1, 2, 3]]", "graph: [1, 2]", "graph: 1-1",
                            "graph: {1: 2}", "graph: A->B", "graph: [[1, A]]", "graph: [[1, [2]]]",
                            "graph: 1-2-3, pages: 2", "pages: 1"})
    CHECK_HAS(error_of([&] { ratio_on(wrong); }), "s.yaml:1: ratio.");
}

}  // namespace pagelab
