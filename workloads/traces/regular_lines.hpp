#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include "support/io/text_reader.hpp"
#include "workloads/traces/line_shape.hpp"
#include "workloads/traces/line_values.hpp"

namespace pagelab {

/// The meanings of the short words that the careful reader has met in one field.
class Vocabulary {
 public:
  static constexpr std::uint16_t unknown = UINT16_MAX;

  Vocabulary() { letters_.fill(unknown); }

  void learn(std::string_view word, std::uint16_t meaning) {
    if (word.size() == 1) letters_[static_cast<unsigned char>(word.front())] = meaning;
    if (word.size() < 2 || word.size() > 8 || word.find('\0') != std::string_view::npos) return;
    std::uint64_t packed = 0;
    std::memcpy(&packed, word.data(), word.size());
    words_[packed] = meaning;
  }

  /// 0 for a field that is not there.
  std::uint16_t meaning(const char* line, LineShape::Word word) const {
    if (word.length == 1) return letters_[static_cast<unsigned char>(line[word.start])];
    if (word.length == 0) return 0;
    const auto found =
        words_.find(load<std::uint64_t>(line + word.start) & UINT64_MAX >> (64 - 8 * word.length));
    return found != words_.end() ? found->second : unknown;
  }

 private:
  std::array<std::uint16_t, 256> letters_;
  boost::unordered_flat_map<std::uint64_t, std::uint16_t> words_;
};

/// The fast path. It remembers the shapes of lines, and stops at a line that has none, which is
/// left to the careful reader. So it never has to explain an error.
class RegularLines {
 public:
  Vocabulary operations;
  Vocabulary pids;

  /// The `layout` must outlive it.
  RegularLines(const Layout& layout, const Delimiters& delimiters, LineMeaning meaning)
      : layout_(layout), splitter_(delimiters), meaning_(meaning) {}

  /// Takes some regular lines from `text`. Their events are valid until the next call.
  Batch read(TextReader& text);

 private:
  /// Adds the events of the next few lines at `out`. False if it stopped at one of them.
  template <std::size_t width, bool one_access>
  bool read_stretch(TextReader& text, Reference*& out);
  /// The same for all the next lines that have the shape of the last.
  template <std::size_t width, bool one_access>
  void read_alike(TextReader& text, Reference*& out);
  /// The same for one line, of the given shape.
  template <bool one_access>
  bool read_line(const char* line, const LineShape& shape, const LineMeaning& meaning,
                 Reference*& out);
  template <bool one_access>
  bool read_any_stretch(TextReader& text, Reference*& out);
  /// Puts the shape of the next line in its slot. False if it has none, or that would not help.
  bool learn(std::string_view text);

  const Layout& layout_;
  Splitter splitter_;
  LineMeaning meaning_;
  std::size_t width_ = 16;         // No line so far is longer.
  std::vector<LineShape> shapes_;  // By a hash of where their punctuation is.
  std::size_t last_shape_ = 0;
  std::vector<Reference> events_;
};

}  // namespace pagelab
