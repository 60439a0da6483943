#include "lab/analyses/analyses.hpp"

#include "analysis/adversaries/adversary.hpp"
#include "analysis/classic/problem.hpp"
#include "lab/scenario/keys.hpp"
#include "workloads/generators/generator.hpp"
#include "workloads/traces/formats.hpp"

namespace pagelab {

namespace {

Json option_json(const Option& option, const std::string& name) {
  return {{"name", name},
          {"summary", option.help},
          {"default", option.fallback},
          {"allowed", option.allowed()}};
}

Json entry(const std::string& name, const std::string& summary,
           const std::vector<Option>& options = {}) {
  Json json{{"name", name}, {"summary", summary}, {"options", Json::array()}};
  for (const Option& option : options) json["options"].push_back(option_json(option, option.name));
  return json;
}

void add_keys(const Key& section, const std::string& prefix, Json& entries) {
  for (const Key& key : section.children) {
    const std::string name = prefix + key.option.name;
    const bool constrained =
        !key.option.fallback.empty() && key.option.help.find("left out") == std::string::npos;
    entries.push_back(entry(
        name,
        key.option.help + (constrained ? fmt::format(" ({}; {} unless given)", key.option.allowed(),
                                                     key.option.fallback)
                                       : "")));
    add_keys(name == "workload" ? workload_keys() : key, name + ".", entries);
  }
}

Json entries_of(const std::string& topic) {
  Json entries = Json::array();
  if (topic == "policies") {
    const Words sees{"R and M bits", "every reference", "the next references", "the future"};
    for (const PolicyKind& kind : built_in_policies()) {
      entries.push_back(entry(kind.info.name, kind.info.rule, kind.info.options));
      entries.back().update({{"title", kind.info.title},
                             {"aliases", kind.info.aliases},
                             {"sees", sees[raw(kind.sees)]},
                             {"randomized", kind.info.randomized}});
    }
  } else if (topic == "generators") {
    for (const Generator& generator : generators())
      entries.push_back(entry(generator.name, generator.summary, generator.options));
  } else if (topic == "formats") {
    for (const TraceFormat& format : trace_formats())
      entries.push_back(entry(format.name, format.looks_like));
  } else if (topic == "labs") {
    for (const Embedded& lab : labs())
      entries.push_back(
          entry(lab.name, Scenario::parse(std::string(lab.text), lab.name).name().value_or("")));
  } else if (topic == "adversaries") {
    for (const Adversary& adversary : adversaries())
      entries.push_back(entry(adversary.name, adversary.summary));
  } else if (topic == "problems") {
    for (const Problem& problem : classic_problems())
      entries.push_back(entry(problem.name, problem.summary, problem.options));
  } else {
    add_keys(scenario_keys(), "", entries);
  }
  for (Json& each : entries) each["topic"] = topic;
  return entries;
}

}  // namespace

Words list_topics() {
  return {"policies", "generators", "formats", "labs", "adversaries", "problems", "keys"};
}

Json list_of(const std::string& topic) {
  Words topics = list_topics();
  if (topic.empty()) {
    topics.resize(4);
  } else if (lower(topic) != "all") {
    topics = {topics[choose("topic", topic, topics)]};
  }
  Json results = Json::array();
  for (const std::string& each : topics) {
    for (Json& found : entries_of(each)) results.push_back(std::move(found));
  }
  return {{"results", results}};
}

}  // namespace pagelab
