#pragma once

#include <deque>

#include "support/words.hpp"

namespace pagelab {

/// How the fields of a line are parted.
struct Parting {
  /// With a separator, a field may be empty, hold spaces or be quoted, as in RFC 4180.
  std::string separators;
  /// Without, any run of these parts two fields.
  std::string gaps = {};

  static Parting loosely() { return {"", " \t,;:"}; }
  /// The ways in which `line` may be parted, the likeliest first.
  static std::vector<Parting> likely_for(std::string_view line);
};

class Splitter {
 public:
  struct Cell {
    std::string_view text;
    bool quoted = false;
  };

  explicit Splitter(Parting parting) : parting_(std::move(parting)) {}

  /// Valid until the next call, and while `line` is.
  const std::vector<Cell>& split(std::string_view line);
  /// Whether the last line ended inside quotes, so that the next belongs to it.
  bool unfinished() const { return unfinished_; }
  const Parting& parting() const { return parting_; }

 private:
  Cell take_cell(std::string_view line, std::size_t& at);

  Parting parting_;
  std::vector<Cell> cells_;
  std::deque<std::string> unquoted_;
  bool unfinished_ = false;
};

}  // namespace pagelab
