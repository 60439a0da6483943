// Clean text is UTF-8 in which lines end in \n, every kind of space is a space, and invisible marks
// are gone.
#pragma once

#include <cstdint>

#include "support/io/input_file.hpp"
#include "support/io/text_decoder.hpp"

namespace pagelab {

/// Cleans a file block by block.
class TextCleaner {
 public:
  /// What becomes of odd spaces and invisible marks.
  enum class Spaces : std::uint8_t { cleaned, kept };

  explicit TextCleaner(Spaces spaces = Spaces::cleaned, TextDecoder decoder = TextDecoder())
      : spaces_(spaces), decoder_(std::move(decoder)) {}

  /// The clean form of the next `bytes`, valid until the next call. It is often `bytes` itself.
  std::string_view clean(std::string_view bytes, bool last);
  /// As TextDecoder::guessed.
  bool guessed() const { return decoder_.guessed(); }

 private:
  void set_with_line_ends(std::string_view text);
  void replace_odd_characters();

  Spaces spaces_;
  TextDecoder decoder_;
  bool after_cr_ = false;
  std::string clean_;
};

/// The clean form of what was typed or printed, which is UTF-8.
std::string clean_text(std::string_view text);

struct FileText {
  std::string text;
  bool guessed = false;  // As TextDecoder::guessed.
};

/// The clean form of a whole file of at most `limit` bytes.
FileText read_text(InputFile file, std::size_t limit);

}  // namespace pagelab
