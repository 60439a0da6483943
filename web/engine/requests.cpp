#include "web/engine/requests.hpp"

#include "cli/commands.hpp"
#include "lab/analyses/analyses.hpp"
#include "lab/results/results.hpp"
#include "lab/scenario/schema.hpp"
#include "support/io/text_decoder.hpp"
#include "teaching/marking.hpp"
#include "views/report.hpp"

namespace pagelab {
namespace {

Scenario scenario_in(const Json& request) {
  const std::string text = request["scenario"];
  if (text.size() > max_scenario_bytes)
    fail("the scenario is over the limit of {}", format_size(max_scenario_bytes));
  return Scenario::parse(clean_text(text), "scenario.yaml");
}

Json about(const Json&, Host&) {
  Json labs_json;
  for (const Embedded& lab : labs())
    labs_json.push_back({{"id", lab.name},
                         {"name", *Scenario::parse(std::string(lab.text), lab.name).name()},
                         {"text", lab.text}});
  return {{"labs", labs_json},
          {"policies", list_of("policies")["results"]},
          {"schema", scenario_schema()}};
}

Json draw(const Json& request, Host& host) {
  const Scenario scenario = scenario_in(request);
  const Command& command = command_for(scenario);
  Answer found = answer(scenario, *command.analysis, {.with_replays = true}, host);
  Json drawn{{"unmet", found.unmet}};
  if (found.json["results"].size() == 1) drawn["only"] = flat_fields(found.json["results"][0]);
  drawn["page"] = page_data(std::move(found), *command.view);
  return drawn;
}

Json print(const Json& request, Host& host) {
  const Scenario scenario = scenario_in(request);
  const Command& command = command_for(scenario);
  const Answer found = answer(scenario, *command.analysis, {}, host);
  return {{"text", render(found.json, *command.view, format_named(text_of(request["format"])), {})},
          {"unmet", found.unmet}};
}

/// Whether the work is surely small: a few short runs on references that are written out.
Json is_light(const Json& request, Host& host) {
  const Scenario scenario = scenario_in(request);
  const Analysis& analysis = *command_for(scenario).analysis;
  const Experiment experiment = scenario.read(analysis.name, analysis.keys, {}, host);
  if (experiment.workloads.size() != 1 || !experiment.workloads.front().typed ||
      experiment.frames.has_shares())
    return {{"light", false}};
  double work = static_cast<double>(text_of(request["scenario"]).size() * experiment.trials.value);
  const Scale scale{experiment.machines.front().mmu.page_size};
  for (const std::size_t count :
       {experiment.machines.size(), experiment.seeds.value.size(), experiment.policies.size(),
        experiment.frames.at(scale).size(), experiment.opt_frames.at(scale).size()})
    work *= static_cast<double>(std::max<std::size_t>(count, 1));
  return {{"light", work < 2e5}};
}

/// With `rows`, it also marks them.
Json exercise(const Json& request, Host& host) {
  const Question question =
      make_quiz(read_quiz_experiment(scenario_in(request), "quiz", host), "").front();
  Json found{{"prompt", question.prompt},
             {"given", blocks_of(question.given)},
             {"header", question.header},
             {"answer", question.answer}};
  if (!request.contains("rows")) return found;
  Rows rows = request["rows"];
  rows.resize(question.answer.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    rows[i].resize(question.answer[i].size());
    for (std::string& cell : rows[i]) cell = trim(clean_text(cell));
    rows[i].front() = question.answer[i].front();
  }
  const Marking marking = mark_answer(rows, question);
  return joined(found, {{"passed", marking.passed},
                        {"cells", marking.cells},
                        {"message", marking.message},
                        {"hint", hint_for(rows, question)}});
}

struct Service {
  std::string name;
  Json (*serve)(const Json&, Host&);
};

}  // namespace

Json serve(const Json& request, Host& host) {
  static const std::vector<Service> services{{"about", about},
                                             {"draw", draw},
                                             {"print", print},
                                             {"is-light", is_light},
                                             {"exercise", exercise}};
  try {
    return named("request", text_of(request["want"]), services).serve(request, host);
  } catch (const std::bad_alloc&) {
    return {{"error", "out of memory; use fewer frames or a shorter trace, or the native pagelab"}};
  } catch (const std::exception& error) {
    return {{"error", error.what()}};
  }
}

}  // namespace pagelab
