#include "support/io/text_decoder.hpp"

#include <magic.h>

#include <fmt/format.h>
#include <cerrno>

#include "support/error.hpp"
#include "support/wide_vectors.hpp"

namespace pagelab {
namespace {

std::string encoding_of(std::string_view bytes) {
  const std::unique_ptr<magic_set, void (*)(magic_t)> magic(magic_open(MAGIC_MIME_ENCODING),
                                                            magic_close);
  const std::size_t size = bytes.size();
  magic_load(magic.get(), "/dev/null");  // An encoding needs none of its rules.
  magic_setparam(magic.get(), MAGIC_PARAM_ENCODING_MAX, &size);
  const char* found = magic_buffer(magic.get(), bytes.data(), size);
  if (found == nullptr) fail("the text is damaged, so that it fits no encoding");

  // It has several names for what Windows writes, and calls text with a control code binary.
  const std::string name = found;
  return name.starts_with("utf") ? name : name == "binary" ? "utf-8" : "windows-1252";
}

/// It has no early exit, so that it vectorizes.
PAGELAB_WIDE_VECTORS bool has_only_ascii(std::string_view bytes) {
  unsigned char bits = 0;
  for (const unsigned char c : bytes) bits |= c;
  return bits < 0x80;
}

}  // namespace

std::string_view TextDecoder::decode(std::string_view bytes, bool last) {
  if (is_between_narrow_characters() && has_only_ascii(bytes)) return bytes;

  if (encoding_.empty()) encoding_ = encoding_of(bytes);
  if (!converter_) {
    const iconv_t opened = iconv_open("utf-8", encoding_.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1)
      throw IoError("this system's iconv cannot read " + encoding_);
    converter_.reset(opened);
  }

  pending_ += bytes;
  convert(last);
  return decoded_;
}

void TextDecoder::convert(bool last) {
  constexpr std::size_t most_for_a_byte = 4;
  decoded_.resize(most_for_a_byte * pending_.size());
  char* in = pending_.data();
  char* out = decoded_.data();
  std::size_t in_left = pending_.size();
  std::size_t out_left = decoded_.size();

  while (iconv(converter_.get(), &in, &in_left, &out, &out_left) == SIZE_MAX) {
    if (errno == EINVAL && !last) break;  // The rest of the character is still to come.
    if (is_wide()) fail("the {} text is damaged or cut off inside a character", encoding_);
    out = fmt::format_to(out, "\\x{:02x}", static_cast<unsigned char>(*in++));
    out_left -= most_for_a_byte;
    --in_left;
  }

  decoded_.resize(decoded_.size() - out_left);
  pending_.erase(0, pending_.size() - in_left);
}

std::string TextDecoder::encoded(std::string text) const {
  if (encoding_.empty()) return text;

  const std::unique_ptr<void, Close> converter(iconv_open(encoding_.c_str(), "utf-8"));
  std::string bytes(4 * text.size(), '\0');
  char* in = text.data();
  char* out = bytes.data();
  std::size_t in_left = text.size();
  std::size_t out_left = bytes.size();
  iconv(converter.get(), &in, &in_left, &out, &out_left);
  bytes.resize(bytes.size() - out_left);
  return bytes;
}

}  // namespace pagelab
