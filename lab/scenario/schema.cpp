#include "lab/scenario/schema.hpp"

#include "kernel_sim/catalog.hpp"
#include "lab/scenario/keys.hpp"
#include "workloads/generators/generator.hpp"

namespace pagelab {

namespace {

/// A pattern for any of `words`. JSON Schema has no switch for ignoring letter case.
std::string any_case(const Words& words) {
  std::string pattern;
  for (const char c : lower(join(words, "|"))) {
    pattern += c >= 'a' && c <= 'z'   ? fmt::format("[{}{:c}]", c, c - 'a' + 'A')
               : c == ' ' || c == '-' ? "[ -]"
                                      : std::string(1, c);
  }
  return "(" + pattern + ")";
}

Json spelled_as(const Words& words) {
  return {{"type", "string"}, {"pattern", "^" + any_case(words) + "$"}};
}

/// YAML takes some words for numbers or for true, but to pagelab all are text.
Json scalar_schema() { return {{"type", {"string", "number", "boolean"}}}; }

/// An editor offers the values of an enum, so one stands beside each pattern.
Json schema_of(const Option& option) {
  switch (option.kind) {
    case Option::Kind::flag:
      return {{"anyOf",
               {{{"enum", {true, false, 0, 1}}},
                spelled_as({"true", "false", "yes", "no", "on", "off", "0", "1"})}},
              {"default", option.fallback == "true"}};
    case Option::Kind::choice:
      return {{"anyOf", {{{"enum", option.choices}}, spelled_as(option.choices)}},
              {"default", option.fallback}};
    case Option::Kind::text:
    case Option::Kind::path: return scalar_schema();
    default:  // Text is allowed because of forms such as 4KiB, 20M and 30%.
      return {{"type", {option.kind >= Option::Kind::real ? "number" : "integer", "string"}},
              {"minimum", option.low},
              {"maximum", option.high},
              {"default", Json::parse(option.fallback)}};
  }
}

/// A key that is not in lower case is allowed, but its value goes unchecked.
Json closed_map(const Json& properties) {
  return {{"type", "object"},
          {"properties", properties},
          {"propertyNames", spelled_as(keys_of(properties))}};
}

Json one_or_list(const Json& item) {
  return {{"anyOf", {item, {{"type", "array"}, {"items", item}}}}};
}

Json properties_of(const std::vector<Option>& options) {
  Json properties = Json::object();
  for (const Option& option : options)
    (properties[option.name] = schema_of(option))["description"] = option.help;
  return properties;
}

/// A name alone may be a plug-in's. With options, it must be or list a policy that has them.
Json policy_schema() {
  Json name{{"type", "string"}, {"examples", Json::array()}};
  Json forms = Json::array();
  for (const PolicyKind& kind : built_in_policies()) {
    name["examples"].push_back(kind.info.name);
    Words names = kind.info.aliases;
    names.push_back(kind.info.name);
    if (!kind.info.title.empty()) names.push_back(join(split(kind.info.title, " ,"), " "));
    Json properties = properties_of(kind.info.options);
    for (Json& option : properties)
      option = {
          {"anyOf", {option, {{"type", "array"}}, {{"type", "string"}, {"pattern", ",|\\.\\."}}}},
          {"description", option["description"]}};
    properties["name"] = {{"pattern", "(^|[ ,;])" + any_case(names) + "($|[ ,;:])"},
                          {"description", kind.info.rule}};
    forms.push_back(closed_map(properties));
  }
  forms.push_back(closed_map({{"name", name}}));
  forms.push_back(name);
  return {{"anyOf", forms}};
}

Json schema_of(const Key& key);

Json section_schema(const Key& section) {
  Json properties = Json::object();
  for (const Key& key : section.children)
    (properties[key.option.name] = schema_of(key))["description"] = key.option.help;
  return closed_map(properties);
}

Json schema_of(const Key& key) {
  Json workload{{"allOf", Json::array({{{"$ref", "#/definitions/workload"}}})}};
  switch (key.shape) {
    case Key::Shape::one: return schema_of(key.option);
    case Key::Shape::many: return one_or_list(scalar_schema());
    case Key::Shape::section: return section_schema(key);
    case Key::Shape::sections: return one_or_list(section_schema(key));
    case Key::Shape::rows: return one_or_list({{"anyOf", {scalar_schema(), section_schema(key)}}});
    case Key::Shape::workload: return workload;
    case Key::Shape::workloads: return one_or_list(workload);
    case Key::Shape::policies: return one_or_list({{"$ref", "#/definitions/policy"}});
    default: return Json::object();
  }
}

/// Any generator's option is a known key, and the generator that is named gives it its meaning.
Json workload_schema() {
  Json schema = section_schema(workload_keys());
  schema["properties"]["generator"]["examples"] = names_of(generators());
  for (const Generator& generator : generators()) {
    for (const Option& option : generator.options)
      schema["properties"][option.name] = Json::object();
    Json rule;
    rule["if"]["properties"]["generator"]["const"] = generator.name;
    rule["if"]["required"] = {"generator"};
    rule["then"]["properties"] = properties_of(generator.options);
    schema["allOf"].push_back(rule);
  }
  schema.update(closed_map(schema["properties"]));
  return schema;
}

}  // namespace

Json scenario_schema() {
  Json schema{{"$schema", "http://json-schema.org/draft-07/schema#"},
              {"title", scenario_keys().option.help}};
  schema.update(section_schema(scenario_keys()));
  schema["definitions"] = {{"workload", workload_schema()}, {"policy", policy_schema()}};
  return schema;
}

}  // namespace pagelab
