#include "lab/json.hpp"

#include <fmt/core.h>
#include <cmath>

#include "support/numbers.hpp"

namespace pagelab {

namespace {

bool is_whole(double value) { return value == std::floor(value) && std::abs(value) < 0x1p63; }

const Words level_names{"error", "warning", "notice"};  // In the order of Level.

Json changes_json(const Changes& changes) {
  Json json = Json::object();
  for (const auto& [key, value] : changes) json[key] = value;
  return json;
}

Changes changes_in(const Json& json) {
  Changes changes;
  for (const auto& item : json.items()) changes.push_back({item.key(), item.value()});
  return changes;
}

}  // namespace

double rounded(double value) {
  return is_whole(value) ? value : parse_real(fmt::format("{:.12g}", value));
}

Json number(double value) {
  value = rounded(value);
  return is_whole(value) ? Json(static_cast<std::int64_t>(value)) : Json(value);
}

std::string text_of(const Json& value) {
  return value.is_string() ? value.get<std::string>()
                           : value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Words keys_of(const Json& object) {
  Words keys;
  for (const auto& item : object.items()) keys.push_back(item.key());
  return keys;
}

void to_json(Json& json, const Diagnostic& diagnostic) {
  const Place& place = diagnostic.place;
  json = {{"level", level_names[static_cast<std::size_t>(diagnostic.level)]}};
  if (!place.file.empty()) json["file"] = place.file;
  if (place.line != 0) json["line"] = place.line;
  if (!place.key.empty()) json["key"] = place.key;
  if (!place.label.empty()) json["label"] = place.label;
  json["message"] = diagnostic.message;

  json["remedies"] = Json::array();
  for (const auto& [set, sure, gives] : diagnostic.remedies) {
    Json remedy{{"set", changes_json(set)}, {"sure", sure}};
    if (!gives.empty()) remedy["gives"] = gives;
    json["remedies"].push_back(remedy);
  }

  if (!diagnostic.wanted.empty()) json["wanted"] = diagnostic.wanted;
  if (!diagnostic.if_right.empty()) json["if_right"] = changes_json(diagnostic.if_right);
}

void from_json(const Json& json, Diagnostic& diagnostic) {
  diagnostic.level = static_cast<Level>(choose("level", text_of(json.at("level")), level_names));
  diagnostic.place = {json.value("file", ""), json.value<std::uint64_t>("line", 0),
                      json.value("key", ""), json.value("label", "")};
  diagnostic.message = json.at("message");

  for (const Json& remedy : json.at("remedies"))
    diagnostic.remedies.push_back(
        {changes_in(remedy.at("set")), remedy.at("sure"), remedy.value("gives", "")});

  diagnostic.wanted = json.value("wanted", Words());
  diagnostic.if_right = changes_in(json.value("if_right", Json::object()));
}

void append_json(const Json& value, std::string& text) {
  if (value.is_number_unsigned()) {  // Most are, and a dump is slow to start.
    text += std::to_string(value.get<std::uint64_t>());
  } else {
    text += value.dump(-1, ' ', false, Json::error_handler_t::replace);
  }
}

}  // namespace pagelab
