// Splits a line into its fields, for traces and for answer sheets.
#pragma once

#include <deque>

#include "support/words.hpp"

namespace pagelab {

/// What stands between the fields of a line.
struct Delimiters {
  /// With a separator, a field may be empty, hold spaces or be quoted, as in RFC 4180.
  std::string separators;
  /// Without, any run of these parts two fields.
  std::string gaps = {};

  static Delimiters loosely() { return {"", " \t,;:"}; }
  /// The ways in which `line` may be parted, the likeliest first.
  static std::vector<Delimiters> likely_for(std::string_view line);
};

class Splitter {
 public:
  struct Cell {
    std::string_view text;
    bool quoted = false;
    bool rewritten = false;        // Its text is not a piece of the line.
    std::string_view source = {};  // All that stands between its separators.
  };

  explicit Splitter(Delimiters delimiters) : delimiters_(std::move(delimiters)) {}

  /// Valid until the next call, and while `line` is.
  const std::vector<Cell>& split(std::string_view line);
  /// Whether the last line ended inside quotes, so that the next belongs to it.
  bool unfinished() const { return unfinished_; }
  const Delimiters& delimiters() const { return delimiters_; }

 private:
  Cell take_cell(std::string_view line, std::size_t& at);

  Delimiters delimiters_;
  std::vector<Cell> cells_;
  std::deque<std::string> unquoted_;
  bool unfinished_ = false;
};

/// The cells of one spreadsheet row, empty ones too, with quoting removed.
Words split_cells(std::string_view line, const Delimiters& delimiters);
inline Words split_cells(std::string_view line, char separator) {
  return split_cells(line, Delimiters{std::string(1, separator)});
}

}  // namespace pagelab
