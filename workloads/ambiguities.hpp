// Typed strings that can be read, but hardly as their writers meant them.
#pragma once

#include <optional>
#include <string>

namespace pagelab {

/// The first such place in `text`, and how to write it plainly.
std::optional<std::string> ambiguity_in(std::string_view text);

}  // namespace pagelab
