#pragma once

#include <string>

namespace pagelab {

/// What pdfLaTeX needs in order to print the letters of `text`. A letter that it cannot draw shows
/// as its Unicode number.
std::string preamble_for(const std::string& text);

}  // namespace pagelab
