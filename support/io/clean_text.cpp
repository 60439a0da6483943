#include "support/io/clean_text.hpp"

#include "support/error.hpp"
#include "support/unicode.hpp"
#include "support/wide_vectors.hpp"

namespace pagelab {
namespace {

constexpr unsigned char end_of_dos_file = 0x1A;

constexpr bool is_odd_space(char32_t code) {
  return code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F || code == 0x3000;
}

/// Byte-order marks, zero-width and direction marks, and the end-of-file mark of DOS.
constexpr bool is_invisible(char32_t code) {
  return code == 0xFEFF || (code >= 0x200B && code <= 0x200F) || code == 0x2060 ||
         code == end_of_dos_file;
}

/// Whether the text is ASCII, without `also`. It has no early exit, so that it vectorizes.
PAGELAB_WIDE_VECTORS bool is_plain(std::string_view bytes, unsigned char also = end_of_dos_file) {
  unsigned char odd = 0;
  for (const unsigned char c : bytes)
    odd |= c | (c == also ? 0xFF : 0) | (c == end_of_dos_file ? 0xFF : 0);
  return odd < 0x80;
}

}  // namespace

std::string_view TextCleaner::clean(std::string_view bytes, bool last) {
  if (decoder_.is_between_narrow_characters() && !after_cr_ && is_plain(bytes, '\r')) return bytes;

  set_with_line_ends(decoder_.decode(bytes, last));
  if (!is_plain(clean_)) replace_odd_characters();
  return clean_;
}

/// With \n for each \r\n or \r. It takes no branch on the bytes.
void TextCleaner::set_with_line_ends(std::string_view text) {
  clean_.resize(text.size());
  char* to = clean_.data();
  bool cr = after_cr_;
  for (const char c : text) {
    *to = c == '\r' ? '\n' : c;
    to += 1 - (static_cast<int>(cr) & static_cast<int>(c == '\n'));
    cr = c == '\r';
  }
  after_cr_ = cr;
  clean_.resize(static_cast<std::size_t>(to - clean_.data()));
}

void TextCleaner::replace_odd_characters() {
  constexpr char32_t line_separator = 0x2028;
  constexpr char32_t paragraph_separator = 0x2029;
  std::string plain;
  for (std::string_view rest = clean_; !rest.empty();) {
    const auto [code, bytes] = take_character(rest);
    if (code == line_separator || code == paragraph_separator) {
      plain += '\n';
    } else if (spaces_ == Spaces::kept) {
      plain += bytes;
    } else if (!is_invisible(code)) {
      plain += is_odd_space(code) ? " " : bytes;
    }
  }
  clean_ = std::move(plain);
}

std::string clean_text(std::string_view text) {
  return std::string(TextCleaner({}, TextDecoder("utf-8")).clean(text, true));
}

FileText read_text(InputFile file, std::size_t limit) {
  const Place place = file.place();
  const std::string bytes = read_bytes(std::move(file), limit);
  TextCleaner cleaner;
  const std::string_view text = at(place, [&] { return cleaner.clean(bytes, true); });
  return {std::string(text), cleaner.guessed()};
}

}  // namespace pagelab
