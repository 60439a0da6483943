#pragma once

#include "grading/program/output.hpp"

namespace pagelab {

/// The lines of an output that stand for those of `prints`. They are found once, and can then be
/// held against the figures of many runs.
class Totals {
 public:
  /// `shapes` are the lines of any one run. Lines that steps have `taken` are passed over.
  Totals(const Output& output, const std::vector<WantedLine>& shapes,
         const std::vector<bool>& taken);

  /// Passed, or the first difference.
  Finding compared(const std::vector<WantedLine>& wanted) const;
  /// The same for the line at one `position`.
  Finding compared(const std::vector<WantedLine>& wanted, std::size_t position) const;

  std::vector<PrintedLine> lines() const;

 private:
  struct Candidate {
    std::size_t index = 0;
    std::size_t prompt = 0;  // Its length.
  };

  std::vector<Candidate> candidates_for(std::size_t position, const std::vector<bool>& taken) const;
  void add_prompted(const Pattern& pattern, Prompt kind, const std::vector<bool>& taken,
                    std::vector<Candidate>& all) const;
  bool is_right(const Candidate& candidate, std::size_t position, const WantedLine& wanted) const;
  bool is_another_line(const Candidate& candidate, std::size_t position,
                       const std::vector<WantedLine>& wanted) const;

  const Output& output_;
  std::vector<Pattern> patterns_;
  std::vector<std::vector<Candidate>> candidates_;  // For each pattern.
};

}  // namespace pagelab
