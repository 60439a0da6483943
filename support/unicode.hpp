// What Unicode's tables say of UTF-8 text.
#pragma once

#include <string>
#include <string_view>

namespace pagelab {

struct Character {
  char32_t code = 0;  // 0 for a byte that is not UTF-8.
  std::string_view bytes;
};

/// Removes the first from `text`.
Character take_character(std::string_view& text);

/// Columns on a terminal.
std::size_t display_width(std::string_view text);

/// With ASCII for the full-width forms of its digits, letters and signs, and a hyphen for any dash.
std::string narrowed(std::string_view text);

/// In Unicode's composed form, NFC. macOS may write an e and an accent where others write one
/// letter.
std::string composed(std::string_view text);

}  // namespace pagelab
