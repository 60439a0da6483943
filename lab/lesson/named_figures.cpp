#include "lab/lesson/named_figures.hpp"

#include "lab/records/to_json.hpp"
#include "lab/scenario/expect.hpp"
#include "lab/templates/expression.hpp"
#include "lab/templates/template.hpp"

namespace pagelab {
namespace {

/// Only the start of a long list has names.
constexpr std::size_t most_named_items = 64;

Json settings_json(const Node& node) {
  if (node.kind == Node::Kind::scalar) {
    const Json number = Json::parse(node.text, nullptr, false);
    return number.is_number() ? number : Json(node.text);
  }

  Json json;
  for (const Node& item : node.items) {
    if (node.kind == Node::Kind::list) json.push_back(settings_json(item));
    if (node.kind == Node::Kind::map) json[item.key] = settings_json(item);
  }
  return json;
}

Json findings_json(const Findings& findings) {
  Json json = Json::object();
  std::visit([&](const auto& found) { add_fields(found, json); }, findings);
  return json;
}

std::string under(const std::string& name, const std::string& part) {
  return name.empty() ? part : name + "." + part;
}

}  // namespace

NamedFigures::NamedFigures(const Scenario& scenario) {
  add_all("scenario", settings_json(scenario.settings().node()));
}

/// A name that is taken keeps its value.
void NamedFigures::add_all(const std::string& name, const Json& value) {
  if (!value.is_object()) values_.try_emplace(name, value);

  if (value.is_object()) {
    for (const auto& item : value.items()) add_all(under(name, item.key()), item.value());
  } else if (value.is_array()) {
    for (std::size_t i = 0; i < std::min(value.size(), most_named_items); ++i)
      add_all(under(name, std::to_string(i)), value[i]);
  }
}

void NamedFigures::add(const Findings& findings) {
  Json json = findings_json(findings);
  const Json results = std::move(json["results"]);
  json.erase("results");
  add_all("", json);
  if (!results.empty()) add_all("", results.front());

  Words named;
  for (const Json& result : results) {
    const std::string policy = result.value("policy", "");
    if (policy.empty() || contains(named, policy)) continue;

    named.push_back(policy);
    add_all(policy, result);
  }
}

void NamedFigures::add(const std::string& name, const Findings& findings, const Node& pick) {
  const Json json = findings_json(findings);
  for (const Json& result : json["results"]) {
    if (!has_values(result, pick)) continue;

    std::erase_if(values_, [&](const auto& entry) { return entry.first.starts_with(name + "."); });
    return add_all(name, result);
  }
  fail_at(pick.place, "no result matches {}", pick.dump());
}

std::optional<std::uint64_t> NamedFigures::setting(const std::string& key) const {
  const auto found = values_.find("scenario." + key);
  if (found == values_.end() || !found->second.is_number_unsigned()) return std::nullopt;
  return found->second.get<std::uint64_t>();
}

std::string NamedFigures::filled(const std::string& text, const Place& place) const {
  if (text.find_first_of("{}") == std::string::npos) return std::string(trim(text));

  const Template pattern = at(place, [&] { return Template(std::string(trim(text)), names()); });
  return pattern.filled([&](const std::string& name) { return values_.at(name); });
}

void NamedFigures::require(const std::string& condition, const Place& place) const {
  const Expression expression = at(place, [&] { return Expression(condition, names()); });
  if (expression.holds([&](const std::string& name) { return values_.at(name); })) return;

  Words values;
  for (const std::string& name : expression.names())
    values.push_back(name + " is " + text_of(values_.at(name)));
  fail_at(place, "{} does not hold: {}", quote(condition), join(values, ", "));
}

Words NamedFigures::names() const {
  Words all;
  for (const auto& [name, value] : values_) all.push_back(name);
  return all;
}

}  // namespace pagelab
