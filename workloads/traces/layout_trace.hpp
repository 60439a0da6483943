#pragma once

#include "support/splitter.hpp"
#include "workloads/roster.hpp"
#include "workloads/traces/text_trace.hpp"

namespace pagelab {

/// The likeliest way to part `line` under which it fits `layout`, if there is one.
std::optional<Delimiters> delimiters_for(const Layout& layout, std::string_view line);

/// The one reader of lines with fields.
class LayoutTrace : public TextTrace {
 public:
  /// `expected` says in an error what a line should be like.
  LayoutTrace(TextReader text, const Reading& reading, Layout layout, const Delimiters& delimiters,
              std::string expected);

  /// For a typed string: any of the `marks` ends a reference, and the layout starts again.
  void repeat_after(std::string marks) { between_references_ = std::move(marks); }

 protected:
  std::optional<std::string_view> next_line() override;
  void parse(std::string_view line) override;
  Batch parse_many() override {
    return ended_ || !between_references_.empty() ? Batch() : TextTrace::parse_many();
  }
  LineParts parts_of(std::string_view line) override;

  bool has_header_ = false;  // A row may then leave out its last cells.

 private:
  bool is_blank(std::string_view line) const;
  void parse_cells(std::span<const Splitter::Cell> cells);
  void read_cell(Field& field, Splitter::Cell cell, LineValues& values);

  Layout layout_;
  Splitter splitter_;
  Words remarks_;
  std::string expected_;
  bool numeric_pids_;
  std::optional<Roster> roster_;
  std::string long_row_;  // A row with a line end inside a quoted cell.
  Words process_;         // The pid fields of this line so far.
  std::string between_references_;
  bool ended_ = false;
};

}  // namespace pagelab
