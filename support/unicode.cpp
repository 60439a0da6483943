#include "support/unicode.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>

namespace pagelab {

Character take_character(std::string_view& text) {
  utf8proc_int32_t code = 0;
  const utf8proc_ssize_t length = utf8proc_iterate(
      reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &code);
  const std::string_view bytes = text.substr(0, std::max<utf8proc_ssize_t>(length, 1));
  text.remove_prefix(bytes.size());
  return {length > 0 ? static_cast<char32_t>(code) : 0, bytes};
}

std::size_t display_width(std::string_view text) {
  if (std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; })) return text.size();

  std::size_t width = 0;
  while (!text.empty())
    width += static_cast<std::size_t>(utf8proc_charwidth(take_character(text).code));
  return width;
}

std::string narrowed(std::string_view text) {
  constexpr char32_t first_wide = 0xFF01;  // They are in ASCII's order, from !.
  constexpr char32_t last_wide = 0xFF5E;
  constexpr char32_t minus_sign = 0x2212;

  std::string plain;
  while (!text.empty()) {
    const auto [code, bytes] = take_character(text);
    if (code >= first_wide && code <= last_wide) {
      plain += static_cast<char>('!' + code - first_wide);
    } else if (code == minus_sign || utf8proc_category(code) == UTF8PROC_CATEGORY_PD) {
      plain += '-';
    } else {
      plain += bytes;
    }
  }
  return plain;
}

std::string composed(std::string_view text) {
  if (std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; })) return std::string(text);

  utf8proc_uint8_t* bytes = nullptr;
  const utf8proc_ssize_t length =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &bytes,
                   UTF8PROC_COMPOSE);
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(bytes, std::free);
  if (length < 0) return std::string(text);  // It is not UTF-8.
  return {bytes, bytes + length};
}

}  // namespace pagelab
