// One shape for zlib, zstd and xz, in both directions.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

namespace pagelab {

enum class Compression : std::uint8_t { plain, gzip, zstd, xz };

Compression compression_of_content(std::string_view first_bytes);
/// Throws, and says how to unpack it, if a file is packed in a way that pagelab does not read.
void refuse_archive(std::string_view first_bytes);
std::optional<Compression> compression_of_name(std::string_view path);

class Codec {
 public:
  virtual ~Codec() = default;

  /// Converts what it can, and moves the fronts of `in` and `out` past what it used and made.
  /// `last` says that no input will follow. Returns whether a whole stream has just ended.
  virtual bool convert(std::string_view& in, std::span<char>& out, bool last) = 0;
};

std::unique_ptr<Codec> make_compressor(Compression compression);
std::unique_ptr<Codec> make_decompressor(Compression compression);

}  // namespace pagelab
