#pragma once

#include "lab/json.hpp"

namespace pagelab {

/// A JSON Schema for scenarios, made from the descriptions that check them.
Json scenario_schema();

}  // namespace pagelab
