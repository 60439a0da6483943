// Reference strings as people type them, or paste them from slides and exams.
#pragma once

#include "workloads/legend.hpp"

namespace pagelab {

/// `line` with ASCII digits, spaces for arrows and other odd separators, and no full stop.
std::string tidied(std::string_view line);

/// The pieces of a tidy line between its separators.
std::vector<std::string_view> words_of(std::string_view line);

/// Without the final "w" or "r" of a number, or ":w" or ":r" of anything.
std::string_view without_operation(std::string_view word);

/// Such as R1 or W2.
bool starts_with_operation(std::string_view word);

/// Whether a StringReader would read `name` as the one page of that name.
bool is_plain_name(std::string_view name);

bool is_tick(std::string_view word);

/// Reads "7 0 1w", "[A, B:w]", "1-2-3.", "1..5", "| A | B |", "R1 W2", "Read 1, Write 2" or
/// "(1,R) (2,W)", line by line.
class StringReader {
 public:
  enum class Holds : std::uint8_t { pages, numbers };

  /// If every word of `start`, the start of the string, is like R1 or W2, those are not names.
  /// Nor are R and Write, if its first line has several such words, each beside a page.
  explicit StringReader(PageNames& pages, std::string_view start = "", Holds holds = Holds::pages);

  void read(std::string_view line, std::vector<Reference>& out);
  /// Throws if the string stops in an ellipsis.
  void finish() const;

  /// From now on a name may hold marks such as & and .., as in a file with one on each line.
  void keep_marks() { keeps_marks_ = true; }
  /// From now on TICK is a tick of the policy's timer.
  StringReader& take_ticks() {
    takes_ticks_ = true;
    return *this;
  }
  /// Others have read on, so that an ellipsis has nothing to count from.
  void forget() { recent_.clear(); }
  /// Whether a page that came next would be a whole reference, and no more.
  bool takes_lone_words() const { return !ended_ && !in_ellipsis_ && verbs_ == Verbs::none; }
  /// Whether the end mark -1 has come. Anything after it is an error.
  bool ended() const { return ended_; }

 private:
  /// Where the operation stands, if it is a word of its own.
  enum class Verbs : std::uint8_t { none, before, after };

  static Verbs verbs_in(const std::vector<std::string_view>& words);
  void read_half_pair(std::string_view word, std::vector<Reference>& out);
  void read_word(std::string_view word, std::vector<Reference>& out);
  void add(std::string_view page, bool write, std::vector<Reference>& out);
  void fill_ellipsis(std::string_view last, bool write, std::vector<Reference>& out);

  PageNames* pages_;
  Holds holds_;
  bool operation_first_;
  Verbs verbs_;
  std::string half_pair_;  // Its other word is still to come.
  bool keeps_marks_ = false;
  bool takes_ticks_ = false;
  bool in_ellipsis_ = false;
  bool ended_ = false;
  std::vector<Reference> recent_;  // The last few.
};

/// All the references of a short string.
std::vector<Reference> read_string(std::string_view text, PageNames& pages);

}  // namespace pagelab
