#include "cli/work.hpp"

#include "cli/outputs.hpp"
#include "lab/analyses/analyses.hpp"
#include "lab/scenario/schema.hpp"
#include "lab/sweep.hpp"
#include "support/child.hpp"
#include "support/system.hpp"
#include "teaching/grade.hpp"
#include "teaching/moodle.hpp"
#include "teaching/plugin/build.hpp"
#include "teaching/plugin/plugin.hpp"
#include "teaching/quiz.hpp"
#include "teaching/sheet.hpp"
#include "views/report.hpp"
#include "workloads/traces/formats.hpp"
#include "workloads/traces/trace.hpp"

namespace pagelab {
namespace {

/// Makes all the outputs appear. Colour is only for the terminal, and so is its width.
void print(const Json& json, const View& view, const CommandLine& line, Outputs& outputs,
           Console& console) {
  const Format format = line.shard.empty() ? line.format.value_or(Format::table) : Format::json;
  console.end_progress();
  outputs.finish(render(json, view, format, line.output == "-" ? standard_terminal() : Terminal()));
}

Answer ask(const Scenario& scenario, const Analysis& analysis, const CommandLine& line,
           Outputs& outputs, Host& host) {
  Request request{.with_replays = !line.html.empty(), .plugin_files = line.plugins};
  if (!line.shard.empty()) request.shard = at("--shard", [&] { return Shard::parse(line.shard); });
  if (!line.save.empty()) {
    request.keep_input = [&](std::vector<Reference> input) {
      write_trace(*source_of(std::move(input)), {}, outputs.file(line.save), "pages", false, host);
    };
  }
  if (!line.plugins.empty()) require_processes("a plug-in");
  std::optional<DivertedOutput> keep_results_clean;
  if (!line.plugins.empty()) keep_results_clean.emplace();
  for (const std::string& file : line.plugins)
    request.plugins.push_back(&load_plugin_to_run(file, request.plugins, host));
  Answer found = answer(scenario, analysis, request, host);
  finish_plugins();
  return found;
}

bool answer_with(const Command& command, const Scenario& scenario, const CommandLine& line,
                 Console& console) {
  Outputs outputs(line, scenario.files());
  const Answer found = ask(scenario, *command.analysis, line, outputs, console);
  for (const std::string& message : found.unmet) console.notice(message);
  if (!line.html.empty()) outputs.write(line.html, html_report(found, *command.view));
  print(found.json, *command.view, line, outputs, console);
  return found.unmet.empty();
}

Scenario scenario_of(const CommandLine& line, Host& host) {
  return Scenario::load(line.scenario, line.overrides, host);
}

}  // namespace

bool analyse(const CommandLine& line, Console& console) {
  return answer_with(*line.command, scenario_of(line, console), line, console);
}

bool run_scenario(const CommandLine& line, Console& console) {
  const Scenario scenario = scenario_of(line, console);
  return answer_with(command_for(scenario), scenario, line, console);
}

bool write_quiz(const CommandLine& line, Console& console) {
  if (line.format == Format::json || line.format == Format::csv)
    fail_at("--format", "a quiz is markdown or latex");
  if (console.has_file(line.sheet) && is_filled_in(console.open(line.sheet)))
    fail_at(line.sheet, "this sheet has been filled in; remove it, or choose another name");
  const Scenario scenario = scenario_of(line, console);
  Outputs outputs(line, scenario.files());
  const Experiment experiment = read_quiz_experiment(scenario, "quiz", console);
  const std::string student = experiment.quiz.student.value_or("");
  const std::vector<Question> questions = make_quiz(experiment, student);

  const auto written = [&](const std::string& path, bool with_answers) {
    const Document paper = quiz_paper(experiment, questions, with_answers);
    return line.format == Format::latex || lower(path).ends_with(".tex") ? to_latex(paper, true)
                                                                         : to_markdown(paper);
  };
  outputs.write(line.key, written(line.key, true));
  outputs.write(line.sheet, answer_sheet(questions, student));
  if (!line.moodle.empty()) {
    outputs.write(line.moodle, moodle_xml(experiment, console));
  } else if (experiment.quiz.variants.value > 1) {
    console.notice(experiment.quiz.variants.place + ": this has no effect without --moodle");
  }
  outputs.finish(written(line.output, false));
  return true;
}

bool grade(const CommandLine& line, Console& console) {
  if (line.answers.empty() == line.plugins.empty())
    fail("give either --answers FILE... or --plugin FILE");
  if (!line.plugins.empty()) require_processes("a plug-in");
  const Words& files = line.answers.empty() ? line.plugins : line.answers;
  if (!line.gradescope.empty() && files.size() > 1)
    fail_at("--gradescope", "it holds the results of one student");
  const Unreadable unreadable =
      line.gradescope.empty() && files.size() == 1 ? Unreadable::is_error : Unreadable::fails;
  const Scenario scenario = scenario_of(line, console);
  Outputs outputs(line, scenario.files());

  std::vector<Check> checks;
  for (const std::string& file : files) {
    const auto grade_one = line.answers.empty() ? grade_plugin : grade_sheet;
    for (Check& check : grade_one(scenario, file, unreadable, console))
      checks.push_back(std::move(check));
  }
  outputs.write(line.gradescope, dump(gradescope_json(checks)));
  print(grades_json(scenario, checks, console.warnings()), *line.command->view, line, outputs,
        console);
  return std::ranges::all_of(checks, &Check::passed);
}

bool write_workload(const CommandLine& line, Console& console) {
  const Scenario scenario = scenario_of(line, console);
  Outputs outputs(line, scenario.files());
  const Experiment experiment = scenario.read("trace write", input_keys, {}, console);
  experiment.require_fixed_schedule();
  const SweepPoint point = only_point(experiment);
  const std::string format = at("--to", [&] { return trace_format(line.to).name; });
  at(point.workload.place, [&] {
    write_trace(*point.workload.open(point.context), point.context.page_size,
                outputs.file(line.output), format, line.lossy, console);
  });
  outputs.finish("");
  return true;
}

bool classic(const CommandLine& line, Console& console) {
  Outputs outputs(line, {});
  print(answer_json("classic", solve_classic(line.first_argument())), *line.command->view, line,
        outputs, console);
  return true;
}

bool merge(const CommandLine& line, Console& console) {
  Outputs outputs(line, line.arguments);
  print(merge_shards(line.arguments, console), *line.command->view, line, outputs, console);
  return true;
}

bool list(const CommandLine& line, Console& console) {
  Outputs outputs(line, {});
  print(answer_json("list", list_of(line.first_argument())), *line.command->view, line, outputs,
        console);
  return true;
}

bool show(const CommandLine& line, Console&) {
  const std::string schema = scenario_schema().dump(2) + "\n";
  const std::string manual = manual_page();
  const std::string completion = bash_completion();
  std::vector<Embedded> files = labs();
  files.insert(files.end(),
               {{"schema", schema},
                {"plugin-header", named("file", "pagelab_policy.h", plugin_files()).text},
                {"plugin-example", named("file", "example.c", plugin_files()).text},
                {"plugin-python", named("file", "example.py", plugin_files()).text},
                {"manual", manual},
                {"completion", completion}});
  if (line.arguments.empty()) fail("give the name of one of: {}", join(names_of(files), ", "));
  Outputs(line, {}).finish(named("name", line.arguments.front(), files).text);
  return true;
}

}  // namespace pagelab
