#include "lab/results/replays.hpp"

#include <map>

#include "analysis/phases/phase_cutter.hpp"

namespace pagelab {

namespace {

constexpr std::size_t most_replays = 6;
constexpr std::size_t most_runs = 6;
constexpr std::uint32_t most_frames_drawn = 64;
constexpr std::uint64_t most_without_timeline = 200;  ///< References; the grid shows these well.

/// Whether `i` is one of `most` evenly spread picks from 0 to count - 1. The last always is.
bool is_among(std::size_t i, std::size_t count, std::size_t most) {
  return (i + 1) * most / count > i * most / count;
}

/// Pages go by their rank in the sample, because a program's pages lie in far-apart clusters.
Json timeline_json(const RunResult& run, const Legend& legend) {
  const std::array samples{std::pair{"hits", &run.sampled_hits},
                           std::pair{"faults", &run.sampled_faults}};
  std::map<std::pair<Pid, Page>, std::size_t> ranks;
  for (const auto& [name, sample] : samples) {
    for (const auto& [number, page] : sample->points) ranks[{page.pid, page.page}];
  }
  Json timeline{{"pages", Json::array()}};
  for (auto& [page, rank] : ranks) {
    rank = timeline["pages"].size();
    timeline["pages"].push_back(text_of(owned_page_json({page.first, page.second}, legend)));
  }
  for (const auto& [name, sample] : samples) {
    Json points = Json::array();
    for (const auto& [number, page] : sample->points)
      points.push_back({number, ranks[{page.pid, page.page}]});
    timeline[name] = {{"points", points}, {"one_in", sample->one_in}};
  }
  return timeline;
}

/// The steps within `window` at which a k-phase starts.
Json phase_starts(Input& input, std::uint32_t frames, Range window) {
  Json starts = Json::array();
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
  return experiment.request.with_replays && is_among(i, count, 4);
}

StepWindow replay_window(const Experiment& experiment, std::uint32_t frames) {
  return {.steps = window_of(experiment, 300, 5000).steps,
          .snapshots = frames <= most_frames_drawn,
          .timeline = true,
          .tables = true,
          .place = experiment.window.place};
}

Json replay_json(const std::vector<Comparison>& runs, const KernelConfig& config,
                 const Legend& legend, const Json& labels) {
  Json replay = joined(labels, {{"phase_starts", Json::array()}, {"runs", Json::array()}});
  for (const Comparison& run : runs) {
    Json json = comparison_json(run, config, legend);
    json["title"] = title_of(json);
    for (std::size_t i = 0; (config.os_model || legend.addresses) && i < run.run->steps.size(); ++i)
      add_machinery(run.run->steps[i], config.mmu, legend, json["steps"][i]);
    if (run.run->references > most_without_timeline)
      json["timeline"] = timeline_json(*run.run, legend);
    replay["runs"].push_back(std::move(json));
  }
  return replay;
}

Json replays_of(const Experiment& experiment, Input& input, const RunPlan& plan, const Json& labels,
                const PolicyChoice& rival) {
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::vector<Matchup>> groups;
  for (const Matchup& each : plan.matchups) {
    const std::uint32_t h = each.opt_frames == 0 ? each.frames : each.opt_frames;
    std::vector<Matchup>& group = groups[{each.frames, h}];
    const bool is_rival =
        each.policy->label() == rival.label() && h == each.frames && !input.config().local();
    if (group.size() < most_runs && !is_rival) group.push_back({each.policy, each.frames});
  }

  input.record();
  Json replays = Json::array();
  for (std::size_t i = 0; auto& [sizes, matchups] : groups) {
    if (!is_among(i++, groups.size(), most_replays)) continue;
    const auto [k, h] = sizes;
    const StepWindow window = replay_window(experiment, k);
    matchups.push_back({.policy = &rival, .frames = h, .one_pool = true});
    Json replay = replay_json(compare(input, {matchups, plan.seed, 1, window, true}),
                              input.config(), input.legend(), labels);
    if (input.config().local())
      replay["runs"].back()["title"] = title_of(replay["runs"].back()) + " in one pool";
    if (input.is_string()) replay["phase_starts"] = phase_starts(input, k, *window.steps);
    replays.push_back(std::move(replay));
  }
  return replays;
}

}  // namespace pagelab
