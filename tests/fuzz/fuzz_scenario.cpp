// Any text must give a scenario that starts to run, or an error.
#include "lab/analyses/analyses.hpp"
#include "lab/scenario/expect.hpp"
#include "lab/sweep.hpp"
#include "support/io/clean_text.hpp"
#include "tests/fuzz/refusing.hpp"

namespace pagelab {
namespace {

void load(const std::string& text) {
  Host host;  // It has no files, so the fuzzer cannot choose any to open.
  const Scenario scenario = Scenario::parse(clean_text(text), "fuzz");
  const Sweep sweep =
      scenario.read("run", run_analysis().keys + " sweep translate ratio", {}, host);
  const Experiment& experiment = sweep.front();
  if (const Node* expect = scenario.expectations())
    unmet_expectations(*expect,
                       {{"lru", Json::parse(R"({"policy": "lru", "frames": 3, "faults": [1]})")}});

  if (experiment.graph) {
    const PolicyChoice clock = find_policy("clock");
    const AccessGraph& listed = experiment.graph->listed;
    if (!listed.edges.empty()) exact_ratio({&clock, 2, 2}, nullptr, 2000, &listed);
  }

  const std::vector<PolicyChoice> policies = experiment.policies_or({"lru"});
  const SweepPoint point = sweep_points({&experiment, 1}).front();
  const Matchup first = matchups_of(experiment, policies, point.scale, false).front();
  const Input input = open_input(point);
  Simulation(input.config(), *first.policy, first.frames)
      .feed(point.workload.open(point.context)->next());
}

}  // namespace
}  // namespace pagelab

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  pagelab::allowing_refusal([&] { pagelab::load({data, data + size}); });
  return 0;
}
