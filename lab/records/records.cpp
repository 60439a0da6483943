// The few fields that do not follow from their members.
#include <fmt/core.h>

#include "lab/records/listing.hpp"
#include "lab/records/theory.hpp"
#include "lab/records/translations.hpp"

namespace pagelab {

void to_json(Json& json, const PageLabel& page) {
  std::visit([&](const auto& value) { json = value; }, page.value);
}

void from_json(const Json& json, PageLabel& page) {
  if (json.is_string()) {
    page.value = json.get<std::string>();
  } else {
    page.value = json.get<std::uint64_t>();
  }
}

void from_json(const Json& json, Swept& swept) { swept.values.update(json); }

void to_json(Json& json, const ProcessCounts& process) {
  json = {{"name", process.name}};
  for (std::size_t i = 0; i < event_names.size(); ++i)
    json[event_names[i].count] = process.counts[i];
  json["killed"] = process.killed();
}

void from_json(const Json& json, ProcessCounts& process) {
  process.name = json.at("name");
  for (std::size_t i = 0; i < event_names.size(); ++i)
    process.counts[i] = json.at(event_names[i].count);
  process.counts.of(Event::oom_kill) = json.value("killed", false) ? 1 : 0;
}

void to_json(Json& json, const Renaming& renaming) {
  json = Json::object();
  for (const auto& [from, to] : renaming.pages) json[std::to_string(raw(from))] = raw(to);
}

void to_json(Json& json, const OptionEntry& option) {
  json = {{"name", option.name},
          {"summary", option.summary},
          {"default", option.fallback},
          {"allowed", option.allowed}};
}

const char* name_of(Translated outcome) {
  constexpr std::array names{"ok", "page fault", trap::protection, trap::segmentation,
                             "not canonical"};
  return names[raw(outcome)];
}

std::string Happening::request() const {
  const std::string owner = process ? *process + ":" : "";
  if (!write) return owner + page.text();
  return owner + page.text() + (page.is_number() ? "w" : ":w");
}

std::string RunName::title() const {
  const std::string with_k = policy + ", " + counted(frames, "frame");
  return opt_frames ? fmt::format("{}, h = {}", with_k, *opt_frames) : with_k;
}

}  // namespace pagelab
