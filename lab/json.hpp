#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "support/diagnostic.hpp"

namespace pagelab {

using Json = nlohmann::ordered_json;

/// To 12 digits, past which libraries may differ. Every form shows a number so, which is why
/// merged shards print the same as the whole.
double rounded(double value);

/// An integer if it is whole, and else rounded.
Json number(double value);

/// A string without its quotes, and anything else as JSON.
std::string text_of(const Json& value);

Words keys_of(const Json& object);

/// Without spaces.
void append_json(const Json& value, std::string& text);

void to_json(Json& json, const Diagnostic& diagnostic);
void from_json(const Json& json, Diagnostic& diagnostic);

}  // namespace pagelab
