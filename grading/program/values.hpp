// What placeholders stand for. Each function gives a flat object of names and values.
#pragma once

#include "grading/task.hpp"
#include "lab/json.hpp"

namespace pagelab {

/// What a program is told of a run.
Json given_values(const RunSpec& run);
/// The fields that every access has.
const Words& reference_names();
/// One of those, of the `access` at `index`.
Json reference_value(const RunSpec& run, const Reference& access, std::size_t index,
                     const std::string& name);
/// The fields of the reference's result. Those of a process are such as "processes.NAME.faults".
Json result_values(const RunSpec& run);

/// The fields of a step that take a copy of all the frames.
const Words& snapshot_names();

/// What to keep of a run.
struct StepDetail {
  bool each_step = true;
  bool snapshots = false;
  bool lists = false;  // At each step.
  bool lists_at_end = false;
};

/// The reference's run, step by step.
class Steps {
 public:
  Steps(RunSpec run, StepDetail detail);

  const std::vector<Step>& all() const { return result_->steps; }
  std::uint64_t faults() const { return result_->faults; }

  /// The items of a list after the step at `index`, or at the end.
  Json items(const std::string& list, std::optional<std::size_t> index) const;

  /// The fields of a step that are wanted. There may be a million steps, so no others are made.
  Json values(std::size_t index, const std::function<bool(std::string_view)>& is_wanted) const;

 private:
  Json tlb_victim(std::size_t index) const;

  RunSpec run_;
  std::vector<Reference> accesses_;
  std::shared_ptr<const RunResult> result_;
  std::shared_ptr<const RunResult> ending_;  // It has only the last step.
};

}  // namespace pagelab
