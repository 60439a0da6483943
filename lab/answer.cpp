#include "lab/answer.hpp"

#include "lab/scenario/expect.hpp"

namespace pagelab {
namespace {

/// Expectations are about the file as it is written.
Words unmet_by(const Json& results, const Scenario& scenario, Host& host) {
  const Node* expectations = scenario.expectations();
  if (expectations == nullptr) return {};
  if (!scenario.altered()) return unmet_expectations(*expectations, results);
  host.notice("flags changed the scenario, so its 'expect' values were not checked");
  return {};
}

}  // namespace

Json answer_json(const std::string& command, Json found, const Words& warnings) {
  Json json{{"schema", 1}, {"command", command}};
  json.get_ref<Json::object_t&>().reserve(8);  // Growing would copy all the results.
  for (const char* field : {"name", "question", "shard", "inputs", "results"}) {
    if (found.contains(field)) json[field] = std::move(found[field]);
  }
  json["warnings"] = warnings;
  return json;
}

Answer answer(const Scenario& scenario, const Analysis& analysis, const Request& request,
              Host& host) {
  if (request.shard && (!analysis.can_shard || request.with_replays))
    fail_at("--shard", "only a run can be sharded, and without --html");
  const bool as_written = analysis.name == scenario.analysis();
  const bool checks = as_written && !request.shard;
  const Experiment experiment =
      scenario.read(analysis.name, analysis.keys + (checks ? " expect" : ""), request, host);
  if (experiment.window.value && !experiment.steps.value && !request.with_replays &&
      !analysis.lists_steps)
    host.notice(experiment.window.place + ": a window has no effect without --steps or --html");

  Json found = analysis.find(experiment, host);
  if (experiment.name) found["name"] = *experiment.name;
  if (as_written && scenario.question()) found["question"] = *scenario.question();
  if (request.shard) found["shard"]["scenario"] = scenario.fingerprint(request.plugin_files, host);

  Json replays = std::move(found["replays"]);
  Answer whole{answer_json(analysis.name, std::move(found), host.warnings()), std::move(replays)};
  if (checks) whole.unmet = unmet_by(whole.json["results"], scenario, host);
  return whole;
}

}  // namespace pagelab
