#include "lab/answer.hpp"

#include "lab/lesson/lesson.hpp"
#include "lab/records/json_writer.hpp"
#include "lab/records/to_json.hpp"
#include "lab/scenario/expect.hpp"
#include "lab/templates/expression.hpp"

namespace pagelab {
namespace {

template <class Found>
std::vector<TitledResult> titled_results(const Found& found) {
  std::vector<TitledResult> all;
  for (const auto& result : found.results) {
    if constexpr (requires { result.title(); }) all.push_back({result.title(), json_of(result)});
  }
  return all;
}

template <class T>
void add_field_names(const char* name, const T&, Words& names) {
  if (!contains(names, name)) names.emplace_back(name);
}

template <class T>
void add_field_names(const char*, const Group<T>&, Words& names) {
  const T record{};
  for_each_member(
      record, [&](const char* name, const auto& member) { add_field_names(name, member, names); });
}

/// A name that no result can have is told at once, and not after a long sweep.
Words plot_of(const Scenario& scenario) {
  Words plot;
  for (const auto& [line, place] : scenario.settings()["plot"].lines()) {
    for (const std::string& text : split(line, ",")) {
      at(place, [&] { Expression(text, result_fields()); });
      plot.push_back(lower(text));
    }
  }
  return plot;
}

/// Expectations are about the file as it is written.
std::vector<Diagnostic> unmet_by(const Findings& findings, const Scenario& scenario,
                                 bool some_left_out, Host& host) {
  const Node* expectations = scenario.expectations();
  if (expectations == nullptr) return {};
  if (scenario.altered() || some_left_out) {
    host.notice({}, "the scenario was changed, so its 'expect' values were not checked");
    return {};
  }

  const auto results =
      std::visit([](const auto& found) { return titled_results(found); }, findings);
  return unmet_expectations(*expectations, results);
}

/// The lesson is about the file as it is written. Of shards, the first has its answer.
std::optional<std::string> conclusion_for(const Findings& findings, const Scenario& scenario,
                                          const std::optional<Shard>& shard, Host& host) {
  const Setting lesson = scenario.settings()["lesson"];
  if (!lesson.given() || scenario.altered()) return std::nullopt;
  if (!shard) return conclusion_of(scenario, &findings, host);
  if (shard->index != 1) return std::nullopt;

  host.notice(lesson.place(), "for its answer, this shard runs the last step of the lesson whole");
  return conclusion_of(scenario, nullptr, host);
}

}  // namespace

Answer answer(const Scenario& scenario, const Analysis& analysis, const Request& request,
              Host& host) {
  const bool as_written = analysis.name == scenario.analysis();
  const bool checks = as_written && !request.shard;
  const Words plot = plot_of(scenario);
  Sweep sweep = scenario.read(
      analysis.name, analysis.keys + " sweep plot" + (checks ? " expect" : ""), request, host);
  for (Experiment& each : sweep) each.policies = each.policies_or(analysis.usual_policies);

  const Experiment& experiment = sweep.front();
  const bool shows_steps = experiment.steps.value || request.with_replays || analysis.lists_steps;
  if (experiment.window.value && !shows_steps)
    host.notice(experiment.window.place, "a window has no effect unless steps are shown");

  Answer found = analysis.find(sweep, host);
  found.plot = plot;
  found.command = analysis.name;
  found.name = experiment.name;
  found.warnings = host.warnings();
  if (as_written) found.question = scenario.question();

  const bool window_hides_results =
      analysis.lists_steps && experiment.window.value && experiment.window.place.file.empty();
  if (checks) found.unmet = unmet_by(found.findings, scenario, window_hides_results, host);
  if (as_written && !window_hides_results)
    found.conclusion = conclusion_for(found.findings, scenario, request.shard, host);
  if (request.shard)
    std::get<Runs>(found.findings).shard->scenario =
        scenario.fingerprint(request.plugin_files, host);
  return found;
}

const Words& result_fields() {
  static const Words all = [] {
    Words names;
    const std::tuple<Group<RunRecord>, Group<PhaseTotals>, Group<RatioRecord>, Group<PriceRecord>,
                     Group<CensusRecord>, Group<CurveRecord>, Group<Translation>, Group<TableSizes>,
                     Group<AccessTime>>
        kinds;
    std::apply([&](const auto&... kind) { (add_field_names("", kind, names), ...); }, kinds);
    for (const EventName& event : event_names) add_field_names(event.count, 0, names);
    return names;
  }();
  return all;
}

std::string answer_as_json(const Answer& answer, const Host& host) {
  JsonWriter json;
  const auto add = [&](const char* name, const auto& value) { json.add(name, value); };
  add("schema", 1);
  add("command", answer.command);
  visit_field("name", answer.name, add);
  visit_field("question", answer.question, add);
  if (!answer.plot.empty()) add("plot", answer.plot);
  std::visit([&](const auto& found) { for_each_field(found, add); }, answer.findings);
  visit_field("answer", answer.conclusion, add);

  Words warnings;
  for (const Diagnostic& warning : answer.warnings) warnings.push_back(host.worded(warning));
  add("warnings", warnings);
  add("diagnostics", answer.warnings);
  return std::move(json).finish();
}

}  // namespace pagelab
