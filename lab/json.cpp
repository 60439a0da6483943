#include "lab/json.hpp"

#include <fmt/core.h>
#include <cmath>

#include "support/numbers.hpp"

namespace pagelab {

Json number(std::optional<double> value) {
  if (!value) return nullptr;
  if (*value == std::floor(*value) && std::abs(*value) < 0x1p63)
    return static_cast<std::int64_t>(*value);
  return parse_real(fmt::format("{:.12g}", *value));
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

std::string title_of(const Json& result) {
  if (!result.contains("policy")) return "step " + text_of(result.value("step", Json()));
  std::string title = result["policy"];
  if (const Json& frames = result["frames"]; frames.is_number())
    title += fmt::format(", {} frame{}", text_of(frames), frames == 1 ? "" : "s");
  if (result.contains("opt_frames") && result["opt_frames"].is_number())
    title += ", h = " + text_of(result["opt_frames"]);
  return title;
}

std::string dump(const Json& document) {
  const auto compact = [](const Json& value) {
    return value.dump(-1, ' ', false, Json::error_handler_t::replace);
  };
  std::string text = "{";
  for (const auto& [key, value] : document.items()) {
    text.append(text.size() > 1 ? ", " : "").append(compact(key)).append(": ");
    if (!value.is_array() || value.empty()) {
      text += compact(value);
      continue;
    }
    for (const Json& item : value)
      text.append(&item == &value.front() ? "[\n  " : ",\n  ").append(compact(item));
    text += "\n]";
  }
  text += "}\n";
  return text;
}

}  // namespace pagelab
