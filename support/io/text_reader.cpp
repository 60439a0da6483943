#include "support/io/text_reader.hpp"

#include <cstring>

#include "support/numbers.hpp"
#include "support/words.hpp"

namespace pagelab {

std::string_view without_comment(std::string_view line) {
  const std::size_t start = line.find('#');
  if (start == std::string_view::npos) return line;
  for (const char* error : {"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"}) {
    if (line.substr(start).starts_with(error))
      fail("{} is a spreadsheet's error; mend that cell", error);
  }
  return line.substr(0, start);
}

std::optional<std::string_view> TextReader::next_line() {
  while (const auto whole = next_raw_line()) {
    const std::string_view line = trim(blame([&] { return without_comment(*whole); }));
    if (!line.empty()) return line;
  }
  return std::nullopt;
}

std::optional<std::string_view> TextReader::next_raw_line() {
  if (buffered().empty() && peek().empty()) return std::nullopt;
  if (!mid_line_) ++line_;
  const std::size_t length = find_end_of_line();
  const std::string_view ahead = buffered();
  mid_line_ = length < ahead.size() && ahead[length] != '\n';
  start_ = std::min(start_ + length + 1, end_);
  return ahead.substr(0, length);
}

std::string_view TextReader::peek() {
  while (buffered().size() < block_size / 8 && refill()) {
  }
  return buffered();
}

/// Most text needs no decoding, so a block is read straight to its place.
bool TextReader::refill() {
  if (ended_) return false;

  make_room();
  const std::span<char> room(&text_[end_], block_size);
  std::string_view block(room.data(), file_.read(room));
  ended_ = block.size() < block_size;

  block = at(file_.place(), [&] { return cleaner_.clean(block, ended_); });
  if (block.data() != room.data()) {
    text_.resize(std::max(text_.size(), end_ + block.size()));
    block.copy(&text_[end_], block.size());
  }
  end_ += block.size();
  return true;
}

/// Moves the text that is left, so that it ends where a page of memory does. Some processors copy
/// a file several times as fast to there.
void TextReader::make_room() {
  constexpr std::size_t page = 4096;
  const std::size_t left = end_ - start_;
  end_ = (margin + left + page - 1) / page * page;

  text_.resize(std::max(text_.size(), end_ + block_size));
  std::memmove(&text_[end_ - left], text_.data() + start_, left);
  start_ = end_ - left;
}

std::size_t TextReader::find_end_of_line() {
  for (;;) {
    const std::string_view ahead = buffered();
    const std::size_t end = ahead.find('\n');
    if (end != std::string_view::npos) return end;
    if (long_lines_ && ahead.size() >= block_size && ahead.find('#') == std::string_view::npos) {
      const std::size_t gap = ahead.find_last_of(" \t,;");
      if (gap != std::string_view::npos) return gap;
    }
    if (ahead.size() > line_limit) {
      fail_at(place(), "the line is over the limit of {}; is this a text file?",
              format_size(line_limit));
    }
    if (!refill()) return ahead.size();
  }
}

}  // namespace pagelab
