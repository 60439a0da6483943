#include "lab/commands/task.hpp"

#include <algorithm>
#include <atomic>

#include "support/parallel.hpp"

namespace pagelab {

void Task::require_fixed_schedule() const {
  const Setting schedule = scenario["kernel"]["schedule"];
  if (schedule.text() == "timed")
    fail_at(schedule.place(), "only run takes a timed schedule; try --set kernel.schedule=fixed");
}

std::vector<Matchup> Task::cases(const std::vector<PolicyChoice>& policies, PageSize page_size,
                                 bool needs_h) const {
  const std::vector<std::uint32_t> ks = scenario.frames("frames", page_size);
  const std::vector<std::uint32_t> hs = scenario.frames("opt_frames", page_size);
  if (ks.empty())
    fail("the number of frames is missing; give --frames, or 'frames' in the scenario");
  std::vector<Matchup> all;
  for (const PolicyChoice& policy : policies) {
    for (const std::uint32_t k : ks) {
      if (hs.empty()) all.push_back({&policy, k, needs_h ? k : 0});
      for (const std::uint32_t h : std::span(hs.begin(), std::ranges::upper_bound(hs, k))) {
        if (h != 0) all.push_back({&policy, k, h});
      }
      const bool same = !hs.empty() && hs.front() == 0 && !std::ranges::binary_search(hs, k);
      if (same) all.push_back({&policy, k, k});
      if (all.size() > max_results)
        fail_at(scenario["frames"].place(),
                "the sweep is over the limit of {} results; pagelab curve takes more sizes",
                max_results);
    }
  }
  if (all.empty())
    fail_at(scenario["opt_frames"].place(),
            "every opt_frames is above frames, but OPT needs h <= k");
  return all;
}

StepWindow Task::watch(const std::vector<Matchup>& cases, std::size_t points) const {
  if (!scenario["steps"].flag()) return {};
  constexpr std::uint64_t cells = 4'000'000;
  constexpr std::uint64_t cells_per_step = 37;  // Besides one for each frame.
  std::uint64_t width = 0;
  for (const Matchup& each : cases) width += (each.frames + cells_per_step) * points;
  const std::uint64_t most = cells / width;
  if (most == 0)
    fail_at(scenario["steps"].place(),
            "--steps shows every frame, and is limited to {} in all; use fewer frames", cells);
  return watch_window(most, most);
}

StepWindow Task::watch_window(std::uint64_t usual, std::uint64_t most) const {
  const Setting window = scenario["window"];
  if (!window.given()) return {.steps = Range{1, usual}, .all_or_nothing = true};
  const Range range = at(window.place(), [&] { return parse_range(window.text()); });
  if (range.first == 0) fail_at(window.place(), "steps count from 1");
  if (range.last - range.first >= most)
    fail_at(window.place(), "the window is limited to {} steps here", most);
  return {.steps = range, .place = window.place()};
}

Json Task::gather(std::size_t count, std::size_t runs,
                  const std::function<Json(std::size_t, const Workers&)>& work) const {
  const bool across = count > 1 && runs < 2 * std::size_t{pace.threads} && plugins.empty();
  std::atomic<std::size_t> done = 0;
  const Workers inner{
      across ? 1 : pace.threads, [&](double share) {
        pace.progress((static_cast<double>(done) + share) / static_cast<double>(count));
      }};
  std::vector<Json> parts(count);
  parallel_for(count, across ? pace.threads : 1, [&](std::size_t i) {
    parts[i] = work(i, inner);
    ++done;
  });
  Json whole{{"results", Json::array()}};
  whole.get_ref<Json::object_t&>().reserve(8);  // Growing would copy all the results.
  for (Json& part : parts) {
    for (const auto& member : part.items()) {
      for (Json& item : member.value()) whole[member.key()].push_back(std::move(item));
    }
  }
  return whole;
}

}  // namespace pagelab
