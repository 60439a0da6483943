#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "support/containers/large_vector.hpp"
#include "support/error.hpp"
#include "support/io/clean_text.hpp"
#include "support/io/input_file.hpp"

namespace pagelab {

/// A line up to its #. A spreadsheet's #N/A or the like is an error, not a comment.
std::string_view without_comment(std::string_view line);

/// Streams a file as clean lines, and knows which line it is on.
class TextReader {
 public:
  static constexpr std::size_t line_limit = 1 << 20;
  static constexpr std::size_t margin = 16;

  explicit TextReader(InputFile file, TextCleaner::Spaces spaces = {})
      : file_(std::move(file)), cleaner_(spaces) {}

  /// The next line that is not blank, trimmed and without its # comment.
  std::optional<std::string_view> next_line();

  /// The next line as it is.
  std::optional<std::string_view> next_raw_line();

  /// Some of the text ahead, without taking it. It is empty only at the end of the file.
  std::string_view peek();

  /// The text ahead that is already decoded. A fast parser takes whole lines of it with `skip`,
  /// and may look at up to `margin` bytes before it.
  std::string_view buffered() const { return {text_.data() + start_, end_ - start_}; }
  void skip(std::size_t bytes, std::uint64_t lines) {
    start_ += bytes;
    line_ += lines - (mid_line_ && lines > 0 ? 1 : 0);
    mid_line_ = mid_line_ && lines == 0;
  }

  /// Lets a line of any length come in pieces, cut at spaces or commas.
  void allow_long_lines() { long_lines_ = true; }

  /// The line that was taken last.
  Place place() const { return file_.place(std::max<std::uint64_t>(line_, 1)); }

  /// Runs `work`, and blames the last line taken for any input error.
  template <class Work>
  auto blame(const Work& work) const {
    try {
      return work();
    } catch (const InputError& error) {
      throw error.at(place());
    }
  }

  std::uint64_t line_number() const { return line_; }
  /// As TextDecoder::guessed.
  bool guessed() const { return cleaner_.guessed(); }
  const InputFile& file() const { return file_; }

 private:
  static constexpr std::size_t block_size = 128 << 10;

  bool refill();
  void make_room();
  std::size_t find_end_of_line();

  InputFile file_;
  TextCleaner cleaner_;
  LargeVector<char> text_;
  std::size_t start_ = 0;  // Of the part of `text_` that has not been taken.
  std::size_t end_ = 0;
  std::uint64_t line_ = 0;
  bool mid_line_ = false;
  bool long_lines_ = false;
  bool ended_ = false;
};

}  // namespace pagelab
