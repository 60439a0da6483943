// Two mistakes that the YAML parser lets pass. `source` is the file from a scalar's start on.
#pragma once

#include <string>

namespace pagelab {

/// Whether the scalar opens a quote that runs to the end of the file, or over another key.
bool runs_away(std::string_view source);

/// The scalar's `text`, with a line end after each # comment where folding took it away.
std::string unfolded(std::string text, std::string_view source);

}  // namespace pagelab
