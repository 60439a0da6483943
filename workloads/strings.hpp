// Reference strings as people type them, or paste them from slides and exams.
#pragma once

#include "workloads/legend.hpp"

namespace pagelab {

/// `line` with ASCII digits, spaces for arrows and other odd separators, and no full stop.
std::string tidied(std::string_view line);

/// The pieces of a tidy line between its separators.
std::vector<std::string_view> words_of(std::string_view line);

/// Whether a StringReader would read `name` as the one page of that name.
bool is_plain_name(std::string_view name);

/// Reads "7 0 1w", "[A, B:w]", "1-2-3.", "R1 W2" or "(1,R) (2,W)", line by line.
class StringReader {
 public:
  enum class Holds : std::uint8_t { pages, numbers };

  /// If every word of `start`, the start of the string, is like R1 or W2, those are not names.
  explicit StringReader(PageNames& pages, std::string_view start = "", Holds holds = Holds::pages);

  void read(std::string_view line, std::vector<Reference>& out);
  /// Whether the end mark -1 has come. Anything after it is an error.
  bool ended() const { return ended_; }

 private:
  Reference reference_of(std::string_view word);

  PageNames* pages_;
  Holds holds_;
  bool operation_first_;
  bool ended_ = false;
};

/// All the references of a short string.
std::vector<Reference> read_string(std::string_view text, PageNames& pages);

}  // namespace pagelab
