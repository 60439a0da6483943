// What the analyses share: the inputs of a sweep, and the runs on each.
#pragma once

#include "lab/experiment.hpp"
#include "lab/records/replays.hpp"

namespace pagelab {

/// One input of a sweep: a workload with one seed, on one experiment's machine.
struct SweepPoint {
  const Experiment* experiment = nullptr;
  NamedWorkload workload;
  std::vector<Workload> per_process;  // If each process has its own.
  Context context;
  Labels labels;
  Scale scale = {};
  bool compares_page_sizes = false;
};

/// With `expects_addresses`, a file that is read as pages draws a warning.
std::vector<SweepPoint> sweep_points(std::span<const Experiment> sweep,
                                     bool expects_addresses = false);
/// For a command that takes no sweep.
SweepPoint only_point(std::span<const Experiment> sweep, bool expects_addresses = false);

/// Opens the point's workload, with the preload. With `detail`, a recording keeps offsets.
Input open_input(const SweepPoint& point, const Workers& workers = {}, bool detail = false);

/// Each policy at each k and h. Without `opt_frames`, h is k if `needs_h`, else there is none.
std::vector<Matchup> matchups_of(const Experiment& experiment,
                                 const std::vector<PolicyChoice>& policies, const Scale& scale,
                                 bool needs_h);

/// How many steps memory allows for each of these runs.
std::uint64_t most_steps_for(const std::vector<Matchup>& all, const Place& place);

/// The steps to keep for the key `steps`.
StepWindow steps_to_show(const Experiment& experiment, std::uint64_t most);

/// The experiment's window, of at most `most` steps. Without one, all, of at most `usual`.
StepWindow window_of(const Experiment& experiment, std::uint64_t usual, std::uint64_t most);

/// Calls `work` on 0 to count - 1. Threads go to the parts if each has too few `runs` to keep them
/// busy, and else to the runs of a part.
void for_each_part(const Experiment& experiment, Host& host, std::size_t count, std::size_t runs,
                   const std::function<void(std::size_t, const Workers&)>& work);

/// What a part of a sweep found.
template <class Result>
struct Found {
  std::vector<Result> results = {};
  std::vector<Replay> replays = {};
};

/// The same as for_each_part, with what the parts found joined in order.
template <class Result, class Work>
Found<Result> gather(const Experiment& experiment, Host& host, std::size_t count, std::size_t runs,
                     const Work& work) {
  std::vector<Found<Result>> parts(count);
  for_each_part(experiment, host, count, runs,
                [&](std::size_t i, const Workers& workers) { parts[i] = work(i, workers); });

  Found<Result> whole;
  for (Found<Result>& part : parts) {
    std::ranges::move(part.results, std::back_inserter(whole.results));
    std::ranges::move(part.replays, std::back_inserter(whole.replays));
  }
  return whole;
}

}  // namespace pagelab
