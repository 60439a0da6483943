#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <functional>

#include "support/io/text_reader.hpp"
#include "workloads/legend.hpp"
#include "workloads/traces/line_shape.hpp"
#include "workloads/traces/line_values.hpp"

namespace pagelab {

/// The meanings of the short words that the careful reader has met in one field.
class Vocabulary {
 public:
  static constexpr std::size_t longest = 8;
  static constexpr std::uint32_t unknown = UINT32_MAX;

  Vocabulary() { letters_.fill(unknown); }

  void learn(std::string_view word, std::uint32_t meaning) {
    if (word.size() == 1) letters_[static_cast<unsigned char>(word.front())] = meaning;
    if (word.size() < 2 || word.size() > longest || word.find('\0') != std::string_view::npos)
      return;
    std::uint64_t packed = 0;
    std::memcpy(&packed, word.data(), word.size());
    words_[packed] = meaning;
  }

  /// 0 for a field that is not there.
  std::uint32_t meaning(const char* line, LineShape::Word word) const {
    if (word.length == 1) return letters_[static_cast<unsigned char>(line[word.start])];
    if (word.length == 0) return 0;
    const auto found =
        words_.find(load<std::uint64_t>(line + word.start) & UINT64_MAX >> (64 - 8 * word.length));
    return found != words_.end() ? found->second : unknown;
  }

 private:
  std::array<std::uint32_t, 256> letters_;
  boost::unordered_flat_map<std::uint64_t, std::uint32_t> words_;
};

/// The fast path of every text format. It remembers the shapes of lines, and stops at a line that
/// has none, which is left to the careful reader. So it never has to explain an error.
class RegularLines {
 public:
  /// The fields of a line without its end, or none if it needs the careful reader.
  using Parting = std::function<LineParts(std::string_view line)>;

  LineMeaning meaning;
  Vocabulary operations;
  Vocabulary pids;
  Pid running{};  // For lines without a pid.
  char mark = 0;  // Tells shapes apart as punctuation does, though it is none: the w of 317w.

  /// `pages` must outlive it.
  RegularLines(PageNames& pages, Parting parts_of)
      : pages_(&pages), parts_of_(std::move(parts_of)) {}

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
  bool read_line(const char* line, const LineShape& shape, const LineMeaning& how, Reference*& out);
  template <bool one_access>
  bool read_any_stretch(TextReader& text, Reference*& out);
  /// Nothing for a name that needs the careful reader.
  std::optional<Page> page_named(const char* line, LineShape::Word name);
  /// Puts the shape of the next line in its slot. False if it has none, or that would not help.
  bool learn(std::string_view text);

  PageNames* pages_;
  Vocabulary short_names_;  // Of those pages. It is quicker to ask.
  Parting parts_of_;
  bool only_accesses_ = true;      // No shape so far has more than a number and an operation.
  std::size_t width_ = 16;         // No line so far is longer.
  std::vector<LineShape> shapes_;  // By a hash of where their punctuation is.
  std::size_t last_shape_ = 0;
  std::size_t most_lines_ = 0;  // To check at once. Those after an irregular one are wasted work.
  std::vector<Reference> events_;
};

}  // namespace pagelab
