// These check what is timed and how it is reported, and never how long it takes.
#include "analysis/speed/loads.hpp"
#include "analysis/speed/prices.hpp"
#include "tests/lab/asking.hpp"
#include "tests/shell.hpp"
#include "views/view.hpp"

namespace pagelab {
namespace {

template <class Result>
void check_in_order(const Result& result, const std::string& field) {
  CAPTURE(field);
  CHECK(result.at(field + "_low") > 0);
  CHECK(result.at(field + "_low") <= result.at(field));
  CHECK(result.at(field) <= result.at(field + "_high"));
}

}  // namespace

TEST_CASE("The loads are all faults or all but all hits under every policy") {
  for (const PolicyKind& kind : built_in_policies()) {
    CAPTURE(kind.info.name);
    const PolicyChoice policy = find_policy(kind.info.name);

    const Lap faults = time_once(Load::of_faults(policy, 256).job());
    CHECK(faults.references >= 64);
    CHECK(faults.faults == faults.references);

    const Lap hits = time_once(Load::of_hits(policy, 256).job());
    CHECK(hits.references >= 64);
    CHECK(hits.faults <= (kind.info.varies_allocation ? hits.references / 10 : 0));
  }
}

TEST_CASE("A benchmark has the counts of the run and rates that fit them") {
  const std::string scenario = GENERATE(
      "{workload: {generator: zipf, length: 3000}, frames: 8, opt_frames: [2, 4], warmup: 500}",
      "{workload: {refs: 1 2 3 1 4}, policies: clock, preload: 1 7, mmu: {tlb: {entries: 1}}}",
      "{processes: [{name: a, workload: {generator: zipf, length: 500}}], copies: 2, frames: 8, "
      "policies: lru, kernel: {schedule: timed, costs: {access: 1, swap_in: 9}}}");
  const Json runs = results_of(scenario);
  const Json timed = results_of(scenario, bench_analysis());
  REQUIRE(timed.size() == runs.size());

  for (std::size_t i = 0; i < runs.size(); ++i) {
    for (const auto& field : runs[i].items()) CHECK(timed[i][field.key()] == field.value());
    check_in_order(timed[i], "references_per_second");
    check_in_order(timed[i], "faults_per_second");
    const double faults = timed[i]["faults_per_second"];
    const double references = timed[i]["references_per_second"];
    CHECK(faults / references == Approx(runs[i]["fault_rate"].get<double>()).epsilon(0.001));
  }
}

TEST_CASE("Without a workload a benchmark prices a hit and a fault at each size") {
  TestHost host;
  const Answer found = host.ask("{policies: [lru, opt], frames: [4, 32]}", bench_analysis());
  const Json results = answer_json(found, host)["results"];
  REQUIRE(results.size() == 4);
  CHECK(results[3]["policy"] == "opt");
  CHECK(results[3]["frames"] == 32);

  const std::string table = render(found, Format::table, {}, host);
  for (const Json& result : results) {
    CHECK_FALSE(result.contains("calling_ns_per_hit"));
    for (const char* field : {"ns_per_hit", "ns_per_fault"}) {
      check_in_order(result, field);
      CHECK_HAS(table, fmt::format(" {:.1f} ", result[field].get<double>()));
    }
  }
  CHECK(figures_of(std::get<PriceList>(found.findings)).size() == 2);

  CHECK_HAS(refusal_of("frames: 1..2000", bench_analysis()), "limited to 1000 results");
  CHECK_HAS(refusal_of("frames: 10%", bench_analysis()), "there is no workload");
}

TEST_CASE("The cost of calling a plug-in is set apart") {
  const Shell shell;
  shell.out("pagelab show plugin-example -o p.c; pagelab show plugin-python -o p.py");
  for (const std::string file : {"p.c", "p.py"}) {
    const auto results = shell.results("pagelab bench --policy lru --frames 4 --plugin " + file);
    REQUIRE(results.size() == 2);
    CHECK(results[1]["policy"] == "my-policy");
    CHECK_FALSE(results[0].contains("calling_ns_per_fault"));
    CHECK(results[1].contains("calling_ns_per_fault"));
    check_in_order(results[1], "ns_per_fault");
  }
}

TEST_CASE("Calling costs what idle hooks add to the handler") {
  const auto price = [](double median) { return Price{{median, median - 1, median + 1}}; };
  const Price rest = without_calling(price(130), price(110), price(10));
  CHECK(rest.calling == 100);
  CHECK(rest.own.median == 30);
  CHECK(rest.own.high == 31);

  // In noise, idle hooks may seem slower than the plug-in, or faster than none.
  CHECK(without_calling(price(100), price(110), price(10)).own.median == 10);
  CHECK(without_calling(price(20), price(9), price(10)).calling == 0);
}

}  // namespace pagelab
