// Every command first makes JSON. Tables, CSV, reports and checks all come from that.
#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>

#include "support/words.hpp"

namespace pagelab {

using Json = nlohmann::ordered_json;

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

/// An integer if it is whole, else rounded to 12 digits, past which libraries may differ.
Json number(std::optional<double> value);

/// A string without its quotes, and anything else as JSON.
std::string text_of(const Json& value);

Words keys_of(const Json& object);

/// Such as "lru, 4 frames, h = 2".
std::string title_of(const Json& result);

/// With one line for each result.
std::string dump(const Json& document);

}  // namespace pagelab
