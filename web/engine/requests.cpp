#include "web/engine/requests.hpp"

#include "cli/commands.hpp"
#include "grading/grade.hpp"
#include "grading/marking.hpp"
#include "grading/wording.hpp"
#include "lab/analyses/analyses.hpp"
#include "lab/lesson/lesson.hpp"
#include "lab/records/to_json.hpp"
#include "lab/scenario/schema.hpp"
#include "plugin/build.hpp"
#include "support/io/clean_text.hpp"
#include "views/page_data.hpp"
#include "views/plots/plot.hpp"
#include "web/engine/page_python.hpp"
#include "web/engine/script_host.hpp"

namespace pagelab {
namespace {

Scenario scenario_in(const Json& request) {
  const std::string text = request["scenario"];
  if (text.size() > max_scenario_bytes)
    fail("the scenario is over the limit of {}", format_size(max_scenario_bytes));
  return Scenario::parse(clean_text(text), "scenario.yaml");
}

Json options_json(const PolicyInfo& info) {
  Json options = Json::array();
  for (const Option& option : info.options) {
    if (option.kind == Option::Kind::path) continue;

    Words choices = option.choices;
    if (option.kind == Option::Kind::flag) choices = {"false", "true"};
    if (option.kind == Option::Kind::count && option.high == 1) choices = {"0", "1"};
    options.push_back({{"name", option.name},
                       {"help", option.help},
                       {"usual", option.fallback},
                       {"choices", choices}});
  }
  return options;
}

/// Those that the results are about. They may be the usual ones, which no scenario lists.
Words policies_in(const Findings& findings) {
  Words policies;
  const auto add = [&](const auto& result) {
    if constexpr (requires { std::string_view(result.policy); }) {
      if (!contains(policies, result.policy)) policies.push_back(result.policy);
    }
  };
  std::visit([&](const auto& found) { std::ranges::for_each(found.results, add); }, findings);
  return policies;
}

void about(const Json&, ScriptHost&, Json& reply) {
  for (const Embedded& lab : labs()) {
    reply["labs"].push_back({{"id", lab.name},
                             {"name", *Scenario::parse(std::string(lab.text), lab.name).name()},
                             {"text", lab.text},
                             {"course", contains(names_of(courses()), lab.name)}});
  }

  for (const PolicyKind& kind : built_in_policies()) {
    reply["policies"].push_back({{"name", kind.info.name},
                                 {"title", kind.info.title},
                                 {"randomized", kind.info.randomized},
                                 {"online", kind.sees < Sees::lookahead},
                                 {"options", options_json(kind.info)}});
  }
  for (const Analysis* analysis : analyses())
    reply["keys"][analysis->name] = split(analysis->keys, " ");
  reply["schema"] = scenario_schema();
  reply["example"] = text_named("example.py", plugin_files());
}

/// With `python`, the reader's own policy runs too.
void draw(const Json& request, ScriptHost& host, Json& reply) {
  const Scenario scenario = scenario_in(request);
  const std::unique_ptr<Plugin> plugin = request.contains("python") ? page_plugin(host) : nullptr;
  Request wanted{.with_replays = request.value("steps", true)};
  if (plugin) wanted.plugins = {&plugin->kind()};

  Answer found = answer(scenario, analysis_for(scenario), wanted, host);
  if (plugin) plugin->finish();
  for (const Diagnostic& unmet : found.unmet) host.warn(unmet);

  const auto* runs = std::get_if<Runs>(&found.findings);
  if (runs != nullptr && runs->results.size() == 1)
    reply["only"] = flat_fields(runs->results.front());
  reply["policies"] = policies_in(found.findings);
  reply["fields"] = fields_to_plot(found.findings);
  reply["page"] = page_data(std::move(found));
}

void lesson(const Json& request, ScriptHost& host, Json& reply) {
  const Scenario scenario = scenario_in(request);
  reply["titles"] = lesson_titles(scenario);

  Taught taught = teach(scenario, request["part"], request["dragged"], true, host);
  reply["step"] = json_of(taught.step);
  reply["page"] = page_data(std::move(taught.found));
}

/// Holds the reader's own policy against the scenario's `against`.
void check_policy(const Json& request, ScriptHost& host, Json& reply) {
  const std::unique_ptr<Plugin> plugin = page_plugin(host);

  for (const Check& check : check_loaded(*plugin, scenario_in(request), host)) {
    Json result{{"name", check.name},
                {"passed", check.verdict.passed()},
                {"message", joined(in_words(check.verdict, "policy", host))}};
    if (const auto& small = check.verdict.short_input) {
      for (const auto& [key, value] : small->scenario) result["short_input"][key] = value;
    }
    reply["checks"].push_back(result);
  }
}

void print(const Json& request, ScriptHost& host, Json& reply) {
  const Scenario scenario = scenario_in(request);
  const Answer found = answer(scenario, analysis_for(scenario), {}, host);
  reply["text"] = render(found, format_named(text_of(request["format"])), {}, host);

  reply["notices"] = Json::array();
  reply["unmet"] = Json::array();
  for (const Diagnostic& notice : host.notices) reply["notices"].push_back(host.worded(notice));
  for (const Diagnostic& unmet : found.unmet) reply["unmet"].push_back(host.worded(unmet));
}

/// Whether the work is surely small: a few short runs on references that are written out.
void is_light(const Json& request, ScriptHost& host, Json& reply) {
  constexpr double most_work = 2e5;
  const Scenario scenario = scenario_in(request);
  const Analysis& analysis = analysis_for(scenario);
  double work = 0;
  const Sweep sweep = scenario.read(analysis.name, analysis.keys + " sweep plot", {}, host);
  for (const NamedWorkload& workload : sweep.front().workloads) {
    if (workload.file) host.open(workload.file->path);  // A missing one is worth saying at once.
  }

  reply["light"] = false;
  for (const Experiment& experiment : sweep) {
    if (experiment.workloads.size() != 1 || !experiment.workloads.front().typed ||
        experiment.frames.has_shares() || &analysis == &bench_analysis())
      return;

    const Scale scale{experiment.machine.mmu.page_size};
    double own = static_cast<double>(text_of(request["scenario"]).size() * experiment.trials.value);
    for (const std::size_t count :
         {experiment.seeds.value.size(), experiment.policies.size(),
          experiment.frames.at(scale).size(), experiment.opt_frames.at(scale).size()})
      own *= static_cast<double>(std::max<std::size_t>(count, 1));
    work += own;
  }
  reply["light"] = work < most_work;
}

Rows shaped_like_answer(Rows rows, const Question& question) {
  rows.resize(question.answer.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    rows[i].resize(question.answer[i].size());
    for (std::string& cell : rows[i]) cell = trim(clean_text(cell));
    rows[i].front() = question.answer[i].front();
  }
  return rows;
}

/// With `rows`, it also marks them.
void exercise(const Json& request, ScriptHost& host, Json& reply) {
  // An exercise starts without a click, so a link must not be able to make it a large job.
  const Experiment experiment = read_quiz_experiment(scenario_in(request), "quiz", host);
  if (!std::ranges::all_of(experiment.workloads, &NamedWorkload::typed))
    fail("an exercise takes references that are written out");

  const std::vector<Question> questions = make_quiz(experiment, "");
  const std::size_t wanted = request.value("question", 0U);
  if (wanted >= questions.size()) fail("this exercise has no question {}", wanted + 1);

  const Question& question = questions[wanted];
  for (const Question& each : questions) reply["topics"].push_back(each.topic);
  reply["prompt"] = question.prompt;
  reply["given"] = blocks_of(question.given);
  reply["working"] = blocks_of(question.working);
  reply["header"] = question.header;
  reply["answer"] = question.answer;
  if (!request.contains("rows")) return;

  const Rows rows = shaped_like_answer(request["rows"], question);
  const Verdict verdict = mark_answer(rows, question);
  reply["passed"] = verdict.passed();
  reply["cells"] = right_cells(rows, question);
  reply["message"] = joined(in_words(verdict, "answer", host));
  reply["hint"] = hint_for(rows, question);
}

struct Service {
  const char* name;
  void (*serve)(const Json& request, ScriptHost&, Json& reply);
};

constexpr std::array<Service, 7> services{{{"about", about},
                                           {"draw", draw},
                                           {"print", print},
                                           {"lesson", lesson},
                                           {"check", check_policy},
                                           {"is-light", is_light},
                                           {"exercise", exercise}}};

/// Returns why it failed, if it did.
std::optional<Diagnostic> try_to_serve(const Json& request, ScriptHost& host, Json& reply) {
  try {
    if (!request.is_object()) fail("the text holds a broken character");
    named("request", text_of(request["want"]), services).serve(request, host, reply);
    return std::nullopt;
  } catch (const Error& error) {
    return error.diagnostic();
  } catch (const std::bad_alloc&) {
    return Diagnostic{
        .message = "out of memory; use fewer frames or a shorter trace, or the native pagelab"};
  } catch (const std::exception& error) {
    return Diagnostic{.message = error.what()};
  }
}

}  // namespace

Json serve(const Json& request) {
  ScriptHost host(request.is_object() ? request.value("folder", "") : "");
  // Its keys come first, since an object that grows copies all that it holds.
  Json reply{{"diagnostics", Json::array()}, {"missing_files", nullptr}};

  if (const std::optional<Diagnostic> failure = try_to_serve(request, host, reply)) {
    reply["error"] = host.worded(*failure);
    reply["diagnostics"].push_back(*failure);
  }

  for (const Diagnostic& warning : host.warnings()) reply["diagnostics"].push_back(warning);
  for (const Diagnostic& notice : host.notices) reply["diagnostics"].push_back(notice);
  reply["missing_files"] = host.missing_files;
  return reply;
}

}  // namespace pagelab
