#pragma once

#include "teaching/plugin/sanitizer.hpp"
#include "workloads/legend.hpp"

namespace pagelab {

/// Holds a student's policy against a reference.
class Examiner {
 public:
  /// It is an error if the file does not compile.
  Examiner(const std::string& file, PolicyChoice reference, Limits limits, Host& host)
      : library_(build_plugin(file, folder_)),
        sanitizer_(file, host),
        reference_(std::move(reference)),
        limits_(limits) {}

  /// Empty if the student's policy makes the `right` moves, which are the reference's.
  std::string complaint(Exercise exercise, const std::vector<Move>& right, const Legend& legend);

 private:
  /// What the student's policy did on one input.
  struct Attempt {
    std::vector<Move> moves;
    std::string failure;  // If it did not get to the end.
  };

  Attempt try_out(const Exercise& exercise) const;
  bool fails_on(const Exercise& exercise) const;
  std::string why_unfinished(const std::string& failure) const;
  std::string likely_mistake(const Exercise& exercise, const std::vector<Move>& moves) const;
  std::string difference(const Exercise& exercise, const std::vector<Move>& moves,
                         const std::vector<Move>& right, const Legend& legend) const;
  Exercise shrink(Exercise exercise) const;
  std::string short_example(const Exercise& failing, const Legend& legend) const;

  TemporaryFolder folder_;
  std::string library_;
  Sanitizer sanitizer_;
  PolicyChoice reference_;
  Limits limits_;
};

}  // namespace pagelab
