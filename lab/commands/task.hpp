#pragma once

#include <functional>
#include <vector>

#include "analysis/comparison.hpp"
#include "lab/commands/outputs.hpp"
#include "lab/output/json.hpp"
#include "lab/scenario/workload_reader.hpp"

namespace pagelab {

/// One input of a sweep: a workload at one page size, with one seed and so many processes.
struct Point {
  NamedWorkload workload;
  std::vector<Workload> per_process;  // If each process has its own.
  Context context;
  KernelConfig config;
  Json labels;  // The fields that tell its results from the others'.
};

/// Whether `i` is one of `most` evenly spread picks from 0 to count - 1. The last always is.
inline bool is_among(std::size_t i, std::size_t count, std::size_t most) {
  return (i + 1) * most / count > i * most / count;
}

/// A command at work on a scenario.
struct Task {
  const Request& request;
  const Scenario& scenario;
  Outputs& outputs;
  std::vector<const PolicyKind*> plugins = {};
  Workers pace = {};

  bool wants_report() const { return !request.html.empty(); }

  /// Whether the report steps through part `i` of `count`.
  bool wants_view(std::size_t i, std::size_t count) const {
    return wants_report() && is_among(i, count, 4);
  }

  /// Only `run` simulates time.
  void require_fixed_schedule() const;

  std::vector<Point> points() const;

  /// For a command that takes no sweep.
  Point only_point() const;
  Seed only_seed() const;

  /// Opens the point's workload, with its preload. With `detail`, a recording keeps offsets.
  Input open(const Point& point, const Workers& own_pace, bool detail = false) const;

  /// Each policy at each k and h. Without `opt_frames`, h is k if `needs_h`, else there is none.
  std::vector<Matchup> cases(const std::vector<PolicyChoice>& policies, PageSize page_size,
                             bool needs_h) const;

  /// The steps to keep for `steps`, within what memory allows for all of `cases` in `points`
  /// inputs.
  StepWindow watch(const std::vector<Matchup>& cases, std::size_t points) const;

  /// The scenario's `window`, or else all steps, which must be no more than `usual`.
  StepWindow watch_window(std::uint64_t usual, std::uint64_t most) const;

  /// Calls `work` on 0 to count - 1, and joins the arrays of the objects that it returns. Threads
  /// go to the parts if each has too few `runs` to keep them busy, and else to the runs of a part.
  Json gather(std::size_t count, std::size_t runs,
              const std::function<Json(std::size_t, const Workers&)>& work) const;
};

}  // namespace pagelab
