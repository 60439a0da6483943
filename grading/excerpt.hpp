// What a student's code printed, made fit to be shown.
#pragma once

#include <string>
#include <string_view>
#include <utility>

namespace pagelab {

/// The start of a line, without control characters.
std::string excerpt(std::string_view line);

/// Excerpts of two lines, in which it shows that they differ.
std::pair<std::string, std::string> contrasted(std::string_view one, std::string_view other);

}  // namespace pagelab
