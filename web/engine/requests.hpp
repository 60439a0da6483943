// What a page or a script may ask of the engine. Each takes and returns JSON.
#pragma once

#include "lab/json.hpp"
#include "support/host.hpp"

namespace pagelab {

/// `request["want"]` picks one of them. An error comes back as `{error}`.
Json serve(const Json& request, Host& host);

}  // namespace pagelab
