// Sweeps of any key, and their plots.
#include "tests/lab/asking.hpp"
#include "views/plots/plot.hpp"

namespace pagelab {
namespace {

const std::string swept_loop = "workload: {generator: loop, length: 120}\nframes: 4\n";

Json column_of(const Json& results, const std::string& field) {
  Json all = Json::array();
  for (const Json& result : results) all.push_back(result.value(field, Json()));
  return all;
}

}  // namespace

TEST_CASE("Each point of a sweep gives what its own scenario does") {
  const std::string base = "policies: [clock, random]\nframes: [4, 6]\nmmu: {address_bits: 30}\n";
  const auto [workload, key, values] = GENERATE(table<std::string, std::string, Words>(
      {{"workload: {generator: zipf, length: 300}", "workload.alpha", {"0.5", "1"}},
       {"workload: {generator: zipf, length: 300}", "mmu.tlb.entries", {"0", "2", "8"}},
       {"workload: {generator: quicksort, n: 300}", "mmu.page_size", {"64", "1KiB"}},
       {"workload: {generator: zipf, length: 300}", "seed", {"1", "2"}},
       {"workload: {trace: t, limit: 7}", "kernel.read_ahead", {"0", "2"}},
       {"workload: {trace: t}", "workload.limit", {"3", "9"}},
       {"workload: {trace: pids}\nprocesses: [{name: a, frames: 1}, {name: b, frames: 1}]\nkernel: "
        "{scope: local}",
        "processes.0.frames",
        {"1", "3"}},
       {"processes: [{workload: {generator: zipf, length: 99}}, {workload: {generator: zipf, "
        "length: 99}}]",
        "kernel.quantum",
        {"1", "7"}}}));
  const Analysis& analysis = GENERATE(std::cref(run_analysis()), std::cref(curve_analysis())).get();
  CAPTURE(key, analysis.name);

  TestHost host;
  host.files = {{"t", "1 2 3 4 5 6 7 1 2 3 4"}, {"pids", "page,pid\n1,a\n2,a\n1,b\n3,a\n1,a\n"}};
  Json whole =
      host.json(fmt::format("{}{}\nsweep: {{{}: [{}]}}", base, workload, key, join(values, ", ")),
                analysis)["results"];
  for (Json& result : whole) CHECK(result.erase("swept") == 1);

  Json parts = Json::array();
  for (const std::string& value : values) {
    const Scenario alone =
        Scenario::parse(base + workload, "s.yaml", {{key, value, Place::called("--set")}});
    const Json results = answer_json(answer(alone, analysis, {}, host), host)["results"];
    parts.insert(parts.end(), results.begin(), results.end());
  }
  CHECK(whole == parts);
}

TEST_CASE("A swept trace is opened once") {
  struct CountingHost final : Host {
    int opened = 0;
    bool has_file(const std::string&) override { return true; }
    InputFile open(const std::string& path) override {
      ++opened;
      return {path, "0x1000 R\n0x2000 W\n0x3000 R\n"};
    }
  } host;
  const std::string limit = GENERATE("", ", limit: 2");
  answer(Scenario::parse("workload: {trace: t" + limit +
                             "}\nframes: 2\nsweep: {mmu.tlb.entries: 1..3, warmup: 0..1}",
                         "s.yaml"),
         run_analysis(), {}, host);
  CHECK(host.opened == 1);
}

TEST_CASE("Ranges have steps and keep their units") {
  const auto swept = [](const std::string& key, const std::string& values) {
    Json all = Json::array();
    for (const Json& result :
         results_of("workload: {generator: zipf, length: 9}\npolicies: lru\nframes: 2\nsweep: {" +
                    key + ": '" + values + "'}"))
      all.push_back(key == "frames" ? result[key] : result["swept"][key]);
    return all.dump();
  };
  CHECK(swept("workload.alpha", "0.5..0.8 step 0.1") == "[0.5,0.6,0.7,0.8]");
  CHECK(swept("frames", "8KiB..32KiB step x2") == "[2,4,8]");
  CHECK(swept("kernel.costs.fault", "1us, 2ms") == "[1000,2000000]");
  CHECK(swept("count_fills", "true, false") == "[true,false]");

  CHECK_HAS(refusal_of(swept_loop + "sweep: {warmup: 1..9 step 0}"), "never ends");
  CHECK_HAS(refusal_of(swept_loop + "sweep: {warmup: 1..200, every: 1..200}"), "over the limit");
  CHECK_HAS(refusal_of(swept_loop + "sweep: {mmu.tlb.entrys: 1}"), "did you mean 'entries'");
  CHECK_HAS(refusal_of(swept_loop + "sweep: {analysis: [run, curve]}"), "cannot be swept");
  CHECK_HAS(refusal_of(swept_loop + "policies: lru\nsweep: {period: 1..2}"),
            "none of the listed policies");
  CHECK_HAS(refusal_of(swept_loop + "plot: falts"), "did you mean 'faults'");
}

TEST_CASE("An option of a policy is swept in each way that it can be written") {
  const Json both = {"aging:period=2", "aging:period=3"};
  for (const char* policies : {"policies: aging:period=2..3", "policies: aging:period=2,3",
                               "policies: {name: aging, period: [2, 3]}",
                               "policies: aging:period=9\nsweep: {period: 2..3}",
                               "policies: aging\nsweep: {aging.period: 2..3}"})
    CHECK(column_of(results_of(swept_loop + policies), "policy") == both);

  CHECK(column_of(results_of(swept_loop + "policies: opt:tie=lru,fifo"), "policy") ==
        Json{"opt:tie=lru", "fifo"});
  CHECK(column_of(results_of(swept_loop + "policies: opt:tie=[lru,fifo],2q"), "policy") ==
        Json{"opt:tie=lru", "opt:tie=fifo", "2q"});
}

TEST_CASE("A key that is set is no longer swept") {
  TestHost host;
  const Scenario scenario =
      Scenario::parse(swept_loop + "policies: lru\nsweep: {workload: {pages: 3..5}}", "s.yaml",
                      {{"workload.pages", "5", Place::called("--set")}});
  CHECK(column_of(answer_json(answer(scenario, run_analysis(), {}, host), host)["results"],
                  "faults") == Json{120});
}

TEST_CASE("A sweep is drawn as lines or bars or a heat map") {
  const auto plots = [](const std::string& yaml, const Analysis& analysis = run_analysis()) {
    return plots_of(TestHost().ask(yaml, analysis));
  };

  const auto lines = std::get<LineChart>(
      plots(swept_loop + "policies: [lru, mru]\nsweep: {workload.pages: 4..5}\nplot: faults/2")
          .at(0));
  CHECK(rows_of(lines) == Rows{{"series", "workload.pages", "faults/2"},
                               {"lru", "4", "2"},
                               {"lru", "5", "60"},
                               {"mru", "4", "2"},
                               {"mru", "5", "16.5"}});

  const auto options =
      std::get<LineChart>(plots(swept_loop + "policies: [lru, 'nru:period=2..4']").at(0));
  CHECK(names_of(options.series) == Words{"lru", "nru"});
  CHECK(options.series[0].points.size() == 3);

  const auto heat = std::get<HeatMap>(
      plots(
          swept_loop +
          "policies: lru\nsweep: {workload.pages: [3, 4], mmu.tlb.entries: [3, 4]}\nplot: tlb_hits")
          .at(0));
  CHECK(rows_of(heat) == Rows{{"workload.pages \\ mmu.tlb.entries", "3", "4"},
                              {"3", "117", "117"},
                              {"4", "0", "116"}});

  const auto bars = std::get<BarChart>(
      plots("frames: 3\nsweep: {policies: [lru, fwf]}\nplot: ratio", ratio_analysis()).at(0));
  CHECK(names_of(bars.bars) == Words{"lru", "fwf"});

  const auto times = std::get<LineChart>(
      plots("kernel: {costs: {access: 10, walk: 10}}\nsweep: {translate.rates.tlb_hit: '50%, 1'}",
            translate_analysis())
          .at(0));
  CHECK(times.series[0].points == std::vector<Point>{{0.5, 15}, {1, 10}});
}

TEST_CASE("A plot drops nothing in silence") {
  const auto first_plot = [](const std::string& yaml, const Analysis& analysis) {
    return plots_of(TestHost().ask(yaml, analysis)).at(0);
  };

  const std::string ratios = "policies: [lru, lifo]\nplot: ratio\nsweep: {frames: 2..3";
  const Rows bars = rows_of(std::get<BarChart>(first_plot(ratios + "}", ratio_analysis())));
  CHECK(bars.at(2) == Words{"lru, 3", "3"});
  CHECK(bars.at(4) == Words{"lifo, 3", "unbounded"});
  CHECK(
      rows_of(std::get<HeatMap>(first_plot(ratios + ", policies: [lru, lifo]}", ratio_analysis())))
          .at(2) == Words{"3", "3", "unbounded"});

  const auto many = std::get<LineChart>(first_plot(
      swept_loop + "policies: lru\nseed: 1..20\nplot: faults\nsweep: {workload.pages: 4..5}",
      run_analysis()));
  CHECK_HAS(many.title, "the first 16 lines of 20");
}

}  // namespace pagelab
