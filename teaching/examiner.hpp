#pragma once

#include "support/child.hpp"
#include "teaching/play.hpp"
#include "workloads/legend.hpp"

namespace pagelab {

/// Holds a student's policy against a reference.
class Examiner {
 public:
  Examiner(std::string library, PolicyChoice reference, Limits limits)
      : library_(std::move(library)), reference_(std::move(reference)), limits_(limits) {}

  /// Empty if the student's policy makes the `right` moves, which are the reference's.
  std::string complaint(Exercise exercise, const std::vector<Move>& right,
                        const Legend& legend) const;

 private:
  /// What the student's policy did on one input.
  struct Attempt {
    std::vector<Move> moves;
    std::string failure;  // If it did not get to the end.
  };

  Attempt try_out(const Exercise& exercise) const;
  bool fails_on(const Exercise& exercise) const;
  std::string difference(const Exercise& exercise, const std::vector<Move>& moves,
                         const std::vector<Move>& right, const Legend& legend) const;
  Exercise shrink(Exercise exercise) const;
  std::string short_example(const Exercise& failing, const Legend& legend) const;

  std::string library_;
  PolicyChoice reference_;
  Limits limits_;
};

}  // namespace pagelab
