// The commands that print an answer.
#include "cli/listing.hpp"
#include "cli/work/work.hpp"
#include "lab/analyses/analyses.hpp"
#include "plugin/plugin.hpp"
#include "support/process/child.hpp"
#include "support/system.hpp"
#include "views/report.hpp"
#include "views/view.hpp"

namespace pagelab {
namespace {

std::optional<Shard> shard_of(const CommandLine& line, const Analysis& analysis) {
  if (line.shard.empty()) return std::nullopt;

  return at(Place::called("--shard"), [&] {
    if (&analysis != &run_analysis() || !line.html.empty())
      fail("only a run can be sharded, and without --html");
    return Shard::parse(line.shard);
  });
}

Answer ask(const Scenario& scenario, const Analysis& analysis, const CommandLine& line,
           Outputs& outputs, Host& host) {
  Request request{.shard = shard_of(line, analysis),
                  .with_replays = !line.html.empty(),
                  .plugin_files = line.plugins};
  if (!line.save.empty()) {
    request.keep_input = [&](std::vector<Reference> input) {
      save_input(std::move(input), outputs.file(line.save), host);
    };
  }
  if (line.plugins.empty()) return answer(scenario, analysis, request, host);

  require_processes("a plug-in");
  const DivertedOutput keep_results_clean;
  Plugins plugins;
  for (const std::string& file : line.plugins) plugins.add(file, host);
  request.plugins = plugins.kinds();

  Answer found = answer(scenario, analysis, request, host);
  plugins.finish();
  return found;
}

bool answer_with(const Analysis& analysis, const Scenario& scenario, const CommandLine& line,
                 Console& console) {
  Outputs outputs(line, console.guard());
  const Answer found = ask(scenario, analysis, line, outputs, console);
  for (const Diagnostic& unmet : found.unmet) console.notice(unmet.place, unmet.message);

  if (!line.html.empty()) outputs.write(line.html, html_report(found));
  print(found, line, outputs, console);
  return found.unmet.empty();
}

}  // namespace

Terminal terminal_for(const CommandLine& line) {
  return line.output == "-" ? standard_terminal() : Terminal();
}

void print(const Answer& answer, const CommandLine& line, Outputs& outputs, Console& console) {
  const Format format = line.shard.empty() ? line.format.value_or(Format::table) : Format::json;
  console.end_progress();
  outputs.finish(render(answer, format, terminal_for(line), console));
}

bool analyse(const CommandLine& line, Console& console) {
  return answer_with(*line.command->analysis, scenario_of(line, console), line, console);
}

bool run_scenario(const CommandLine& line, Console& console) {
  const Scenario scenario = scenario_of(line, console);
  return answer_with(analysis_for(scenario), scenario, line, console);
}

bool classic(const CommandLine& line, Console& console) {
  Outputs outputs(line, console.guard());
  print(solve_classic(line.first_argument()), line, outputs, console);
  return true;
}

bool merge(const CommandLine& line, Console& console) {
  Outputs outputs(line, console.guard());
  print(merge_shards(line.arguments, console), line, outputs, console);
  return true;
}

bool list(const CommandLine& line, Console& console) {
  Outputs outputs(line, console.guard());
  print({.findings = list_of(line.first_argument()), .command = "list"}, line, outputs, console);
  return true;
}

}  // namespace pagelab
