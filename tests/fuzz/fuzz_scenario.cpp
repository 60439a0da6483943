// Any text must give a scenario that starts to run, or an error.
#include "analysis/comparison.hpp"
#include "lab/commands/task.hpp"
#include "lab/scenario/expect.hpp"
#include "lab/scenario/machine_reader.hpp"
#include "support/io/text_decoder.hpp"

namespace pagelab {
namespace {

void load(const std::string& text) {
  const Scenario scenario(parse_yaml(clean_text(text), "fuzz", ""), {});
  if (!scenario.files().empty()) return;  // The fuzzer must not choose files to open.
  const Request request;
  Outputs outputs(request, {});
  const Task task{request, scenario, outputs};
  read_scheduler(scenario["kernel"]);
  const std::vector<PolicyChoice> policies = scenario.policies("lru");
  const Point point = task.points().front();
  const Matchup first = task.cases(policies, point.context.page_size, false).front();
  if (scenario["expect"].given()) {
    unmet_expectations(scenario["expect"].node(),
                       Json::parse(R"([{"policy": "lru", "frames": 3, "faults": [1]}])"));
  }
  const auto source = point.workload.open(point.context);
  const KernelConfig config = completed(point.config, source->legend);
  Simulation(config, *first.policy, first.frames).feed(source->next());
}

}  // namespace
}  // namespace pagelab

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    pagelab::load({data, data + size});
  } catch (const pagelab::InputError&) {  // NOLINT(bugprone-empty-catch): refusing is right.
  }
  return 0;
}
