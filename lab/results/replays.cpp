#include "lab/results/replays.hpp"

#include <map>

#include "analysis/phases/phase_cutter.hpp"
#include "lab/results/given.hpp"

namespace pagelab {

namespace {

constexpr std::size_t most_inputs = 4;
constexpr std::size_t most_replays = 6;  // On each input.
constexpr std::size_t most_runs = 6;
constexpr std::uint32_t most_frames_drawn = 64;
constexpr std::uint64_t most_without_timeline = 200;  ///< References; the grid shows these well.

/// Whether `i` is one of `most` evenly spread picks from 0 to count - 1. The last always is.
bool is_among(std::size_t i, std::size_t count, std::size_t most) {
  return (i + 1) * most / count > i * most / count;
}

/// Pages go by their rank in the sample, because a program's pages lie in far-apart clusters.
TimelineRecord timeline_of(const RunResult& run, const Legend& legend) {
  std::map<std::pair<Pid, Page>, std::size_t> ranks;
  for (const Sample* sample : {&run.sampled_hits, &run.sampled_faults}) {
    for (const auto& [number, page] : sample->points) ranks[{page.pid, page.page}] = 0;
  }

  Words pages;
  for (auto& [page, rank] : ranks) {
    rank = pages.size();
    pages.push_back(label_of(PageOf{page.first, page.second}, legend).text());
  }

  const auto ranked = [&](const Sample& sample) {
    SampledPoints points{{}, sample.one_in};
    for (const auto& [number, page] : sample.points)
      points.points.emplace_back(number, ranks[{page.pid, page.page}]);
    return points;
  };
  return {pages, ranked(run.sampled_hits), ranked(run.sampled_faults)};
}

/// The steps within `window` at which a k-phase starts.
std::vector<std::uint64_t> phase_starts(Input& input, std::uint32_t frames, Range window) {
  std::vector<std::uint64_t> starts;
  PhaseCutter cutter({}, frames);
  std::uint64_t step = 0;
  for (const auto source = input.record().open(); const Batch& batch : *source) {
    for (const Reference& access : batch) {
      if (++step > window.last) return starts;
      const std::size_t before = cutter.phase();
      cutter.add(access.page);
      if (cutter.phase() != before && step >= window.first) starts.push_back(step);
    }
  }
  return starts;
}

}  // namespace

bool wants_replay(const Experiment& experiment, std::size_t i, std::size_t count) {
  return experiment.request.with_replays && is_among(i, count, most_inputs);
}

StepWindow replay_window(const Experiment& experiment, std::uint32_t frames) {
  return {.steps = window_of(experiment, usual_replayed_steps, most_replayed_steps).steps,
          .snapshots = frames <= most_frames_drawn,
          .timeline = true,
          .tables = true,
          .place = experiment.window.place};
}

Replay replay_of(const std::vector<Comparison>& runs, const KernelConfig& config,
                 const Legend& legend, const Labels& labels) {
  Replay replay{labels};
  for (const Comparison& result : runs) {
    ReplayedRun shown{run_name(labels, result.of).title(),
                      run_record(labels, result, config, legend)};
    if (config.os.is_modelled || legend.addresses) {
      for (const Step& step : result.run->steps)
        shown.machinery.push_back(machinery_of(step, config, legend));
    }
    if (result.run->references > most_without_timeline)
      shown.timeline = timeline_of(*result.run, legend);
    replay.runs.push_back(std::move(shown));
  }
  return replay;
}

std::vector<Replay> replays_of(const Experiment& experiment, Input& input, const RunPlan& plan,
                               const Labels& labels, const PolicyChoice& rival) {
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::vector<Matchup>> groups;
  for (const Matchup& each : plan.matchups) {
    std::vector<Matchup>& group = groups[{each.frames, each.opt_frames}];
    const bool is_rival = each.policy->label() == rival.label() && each.opt_frames == each.frames &&
                          !input.config().os.local();
    if (group.size() < most_runs && !is_rival) group.push_back({each.policy, each.frames});
  }

  input.record();
  std::vector<Replay> replays;
  for (std::size_t i = 0; auto& [sizes, matchups] : groups) {
    if (!is_among(i++, groups.size(), most_replays)) continue;
    const auto [k, h] = sizes;
    const StepWindow window = replay_window(experiment, k);
    if (h != 0) matchups.push_back({.policy = &rival, .frames = h, .one_pool = true});

    Replay replay = replay_of(compare(input, {matchups, plan.seed, 1, window, true}),
                              input.config(), input.legend(), labels);
    replay.given = given_by(experiment);
    if (h != 0 && input.config().os.local()) replay.runs.back().title += " in one pool";
    if (input.is_string()) replay.phase_starts = phase_starts(input, k, *window.steps);
    replays.push_back(std::move(replay));
  }
  return replays;
}

}  // namespace pagelab
