// What a program printed, as a terminal would show it.
#pragma once

#include "grading/program/pattern.hpp"
#include "grading/verdict.hpp"

namespace pagelab {

class Output {
 public:
  struct Line {
    std::uint64_t number = 0;  // From 1. The parts of a line that carriage returns part share one.
    std::string text;
    bool is_overwritten = false;  // Another such part follows, as it does in a report of progress.
  };

  explicit Output(std::string_view printed);

  const std::vector<Line>& lines() const { return lines_; }
  PrintedLine shown(std::size_t index) const { return {lines_[index].number, lines_[index].text}; }

  /// The positions of the lines that have the shape of `pattern`.
  std::vector<std::size_t> matches(const Pattern& pattern) const;

  /// A program that asks for its input prints its first answer on the line of the question. This is
  /// the output without that question, if one comes before the first line like `pattern`.
  std::optional<Output> without_prompt(const Pattern& pattern) const;

  /// That `wanted` is not among the lines from `start` up to `end`.
  MissingLine lacks(const WantedLine& wanted, std::size_t start, std::size_t end) const;
  WrongLine differs(const WantedLine& wanted, std::size_t index) const;

 private:
  std::vector<Line> lines_;
};

}  // namespace pagelab
