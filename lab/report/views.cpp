#include "lab/report/views.hpp"

#include <map>

#include "analysis/phases/phase_cutter.hpp"
#include "lab/commands/results.hpp"

namespace pagelab {

namespace {

constexpr std::size_t most_views = 6;
constexpr std::size_t most_runs = 6;
constexpr std::uint32_t most_frames_drawn = 64;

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

StepWindow report_watch(const Task& task, std::uint32_t frames) {
  return {task.watch_window(300, 5000).steps, frames <= most_frames_drawn, true};
}

Json view_json(const std::vector<Comparison>& runs, const KernelConfig& config,
               const Legend& legend, const Json& labels) {
  Json view = joined(labels, {{"phase_starts", Json::array()}, {"runs", Json::array()}});
  for (const Comparison& run : runs) {
    Json json = comparison_json(run, config, legend);
    if (!json.contains("steps")) fail_at("--window", "it lies past the last reference");
    json["title"] = title_of(json);
    json["timeline"] = timeline_json(*run.run, legend);
    view["runs"].push_back(std::move(json));
  }
  return view;
}

Json step_views(const Task& task, Input& input, const RunPlan& plan, const Json& labels,
                const PolicyChoice& rival) {
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::vector<Matchup>> groups;
  for (const auto& [policy, k, h, one_pool] : plan.matchups) {
    std::vector<Matchup>& group = groups[{k, h == 0 ? k : h}];
    if (group.size() < most_runs && (policy->label() != rival.label() || (h != 0 && h != k)))
      group.push_back({policy, k});
  }
  input.record();
  Json views = Json::array();
  for (std::size_t i = 0; auto& [sizes, cases] : groups) {
    if (!is_among(i++, groups.size(), most_views)) continue;
    const auto [k, h] = sizes;
    const StepWindow watch = report_watch(task, k);
    // Under local scope OPT needs one pool, which the policies' machine does not have.
    if (input.config().pool_count() == 1 || cases.empty())
      cases.push_back({&rival, cases.empty() ? k : h});
    Json view = view_json(compare(input, {cases, plan.seed, 1, watch, true}), input.config(),
                          input.legend(), labels);
    if (input.is_string() && watch.steps)
      view["phase_starts"] = phase_starts(input, k, *watch.steps);
    views.push_back(std::move(view));
  }
  return views;
}

}  // namespace pagelab
