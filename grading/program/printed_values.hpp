// Reads the values in a program's lines, and holds them against those that are wanted.
#pragma once

#include "grading/program/answer_key.hpp"

namespace pagelab {

/// Of the number that `text` starts with, or 0 if there is none. `in_groups` allows 1,000.
std::size_t number_length(std::string_view text, int base, bool in_groups = false);

/// A page's or a frame's number in decimal, or else the `text` in lower case.
std::string plain_label(std::string_view text, int base);
/// The same for each item of a list, without the marks of empty frames.
Words plain_labels(std::string_view text, int base, bool are_names);

/// `printed` has the text of each placeholder.
bool agrees(const WantedLine& wanted, const std::vector<std::string_view>& printed);

}  // namespace pagelab
