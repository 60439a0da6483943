#include "cli/work/work.hpp"
#include "lab/analyses/analyses.hpp"
#include "lab/sweep.hpp"
#include "workloads/traces/formats.hpp"

namespace pagelab {
namespace {

void refuse_loss(std::string_view format, std::string_view what) {
  fail("the {} format cannot hold {}; choose another, or give --lossy", format, what);
}

void allow_loss(std::string_view, std::string_view) {}

}  // namespace

void save_input(std::vector<Reference> input, OutputFile& file, Host& host) {
  write_trace(*source_of(std::move(input)), {}, file, "pages", refuse_loss, host);
}

bool write_workload(const CommandLine& line, Console& console) {
  const Scenario scenario = scenario_of(line, console);
  Outputs outputs(line, console.guard());
  const Sweep sweep = scenario.read("trace write", input_keys, {}, console);
  sweep.front().require_fixed_schedule();

  const SweepPoint point = only_point(sweep);
  const std::string format = at(Place::called("--to"), [&] { return trace_format(line.to).name; });
  at(point.workload.place, [&] {
    write_trace(*point.workload.open(point.context), point.context.page_size,
                outputs.file(line.output), format, line.lossy ? allow_loss : refuse_loss, console);
  });

  outputs.finish("");
  return true;
}

}  // namespace pagelab
