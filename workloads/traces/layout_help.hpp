#pragma once

#include <cstdint>

#include "support/splitter.hpp"

namespace pagelab {

/// What a user needs to write a layout for `text`: its first lines in numbered columns, and the
/// words to choose from. Its data starts after a `preamble` of lines, and `skipped` came before it.
std::string layout_help(std::string_view text, const Delimiters& delimiters, std::uint64_t preamble,
                        std::uint64_t skipped);

}  // namespace pagelab
