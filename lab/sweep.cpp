#include "lab/sweep.hpp"

#include <algorithm>
#include <atomic>
#include <map>

#include "analysis/census.hpp"
#include "support/parallel.hpp"
#include "workloads/combine.hpp"

namespace pagelab {
namespace {

SweepPoint point_at(const Experiment& experiment, const NamedWorkload& workload,
                    std::uint64_t seed) {
  const KernelConfig& machine = experiment.machine;
  const PageSize size = machine.mmu.page_size;
  SweepPoint point{&experiment,
                   workload,
                   {},
                   {size, Seed{seed}, machine.os.processes},
                   {.workload = workload.name,
                    .page_size = Bytes{size.bytes()},
                    .seed = seed,
                    .swept = experiment.swept}};
  const std::vector<NamedWorkload>& own = experiment.own_workloads;
  if (own.empty()) return point;
  for (const NamedWorkload& each : own)
    point.per_process.insert(point.per_process.end(), machine.os.processes.size() / own.size(),
                             each.open);
  point.workload.open = take_turns(point.per_process, experiment.scheduler.value.quantum);
  point.labels.process_count = machine.os.processes.size();
  return point;
}

void measure(const Experiment& experiment, SweepPoint& point) {
  point.scale.page_size = point.context.page_size;
  if (experiment.frames.has_shares() || experiment.opt_frames.has_shares()) {
    Census census;
    at(point.workload.place, [&] {
      for (const auto source = point.workload.open(point.context); const Batch& batch : *source)
        census.add(batch);
    });
    point.scale.distinct_pages = census.distinct_pages();
  }
  point.context.memory_in_bytes = experiment.frames.has_bytes();
  if (experiment.frames.is_one_number())
    point.context.only_frames = experiment.frames.at(point.scale).front();
}

/// A policy that chooses its own allocation needs no k. It gets frames that it cannot run out of.
std::uint32_t ample_frames(const Experiment& experiment, const PolicyChoice& policy, bool with_h) {
  if (!policy.info().varies_allocation || with_h || experiment.machine.os.local())
    fail_for_want_of({"frames"}, "the number of frames is missing");

  if (policy.info().name == "pff") return max_frames;  // Its tau is a gap, and not a window.
  return static_cast<std::uint32_t>(
      std::min<std::uint64_t>(policy.options.count("tau"), max_frames));
}

void require_room_for_free_list(const Experiment& experiment, const Scale& scale) {
  if (experiment.machine.start.free_frames.empty()) return;

  const std::vector<std::uint32_t> frames = experiment.frames.at(scale);
  if (!frames.empty() && frames.front() < experiment.stated_frames())
    fail_at(experiment.frames.place(), "the preload and the free frames take {} frames, not {}",
            experiment.stated_frames(), frames.front());
}

/// Only addresses fall on other pages when the page size changes.
void require_addresses_to_compare_sizes(const SweepPoint& point, const Legend& legend) {
  const Experiment& experiment = *point.experiment;

  // Beside other workloads, and with the same frames, it is a fair baseline.
  const bool is_baseline = experiment.workloads.size() > 1 && !experiment.frames.has_bytes();
  if (!legend.addresses && !is_baseline && point.compares_page_sizes)
    fail_at(point.workload.place,
            "this workload names pages, so every page size would give the same references; to "
            "compare page sizes, "
            "use addresses, a trace of them, or a model of a program such as matrix-multiply");
}

}  // namespace

std::vector<SweepPoint> sweep_points(std::span<const Experiment> sweep, bool expects_addresses) {
  const auto page_size = [](const Experiment& each) { return each.machine.mmu.page_size.bytes(); };
  const bool compares_sizes = std::ranges::any_of(
      sweep, [&](const Experiment& each) { return page_size(each) != page_size(sweep.front()); });

  // Within a combination, the workload changes most slowly.
  std::map<std::pair<std::size_t, std::size_t>, std::vector<SweepPoint>> in_order;
  for (const Experiment& experiment : sweep) {
    if (experiment.workloads.empty()) fail_for_want_of_workload({});
    for (std::size_t i = 0; i < experiment.workloads.size(); ++i) {
      for (const std::uint64_t seed : experiment.seeds.value)
        in_order[{experiment.combination, i}].push_back(
            point_at(experiment, experiment.workloads[i], seed));
    }
  }

  std::vector<SweepPoint> points;
  for (auto& [position, some] : in_order) std::ranges::move(some, std::back_inserter(points));
  for (SweepPoint& point : points) {
    point.context.expects_addresses = expects_addresses || point.experiment->page_size_given;
    point.compares_page_sizes = compares_sizes;
    measure(*point.experiment, point);
  }
  return points;
}

SweepPoint only_point(std::span<const Experiment> sweep, bool expects_addresses) {
  std::vector<SweepPoint> all = sweep_points(sweep, expects_addresses);
  if (all.size() > 1) fail("this command takes one workload, one page size and one seed");
  return std::move(all.front());
}

Input open_input(const SweepPoint& point, const Workers& workers, bool detail) {
  const Experiment& experiment = *point.experiment;
  std::unique_ptr<Source> source =
      at(point.workload.place, [&] { return point.workload.open(point.context); });
  require_addresses_to_compare_sizes(point, source->legend);
  KernelConfig config = experiment.machine;
  if (config.os.processes.size() > 1 && !source->legend.multiprocess) {
    fail_at(point.workload.place,
            "there are several processes, but the workload does not say which one runs; "
            "give each a workload, or use events or a trace with pids");
  }
  config.start.preload_place = experiment.preload.place;
  at(config.start.preload_place, [&] {
    if (experiment.preload.value.empty()) return;
    if (source->legend.multiprocess) fail("a preload needs a workload of one process");
    set_preload(experiment.preload.value, source->legend.pages, config);
    const std::vector<std::uint32_t> frames = experiment.frames.at(point.scale);
    if (!frames.empty() && config.start.preload.size() > frames.front())
      fail("{} preloaded pages do not fit in {} frames", config.start.preload.size(),
           frames.front());
  });
  require_room_for_free_list(experiment, point.scale);
  at(experiment.tlb_preload.place, [&] {
    if (!experiment.tlb_preload.value.empty() && !experiment.tables)
      set_tlb_preload(experiment.tlb_preload.value, source->legend.pages, config);
  });
  return {std::move(source), std::move(config), point.workload.place, workers,
          detail || experiment.request.with_replays};
}

std::vector<Matchup> matchups_of(const Experiment& experiment,
                                 const std::vector<PolicyChoice>& policies, const Scale& scale,
                                 bool needs_h) {
  std::vector<std::uint32_t> stated = experiment.frames.at(scale);
  const std::uint32_t listed = experiment.stated_frames();
  if (stated.empty() && listed > 0) stated = {listed};
  const std::vector<std::uint32_t> hs = experiment.opt_frames.at(scale);
  const bool with_h = needs_h || !experiment.opt_frames.empty();

  std::vector<Matchup> all;
  for (const PolicyChoice& policy : policies) {
    const std::vector<std::uint32_t> ks =
        stated.empty() ? std::vector{ample_frames(experiment, policy, with_h)} : stated;
    for (const std::uint32_t k : ks) {
      if (experiment.opt_frames.empty()) all.push_back({&policy, k, needs_h ? k : 0});
      for (const std::uint32_t h : std::span(hs.begin(), std::ranges::upper_bound(hs, k)))
        all.push_back({&policy, k, h});
      if (experiment.opt_frames.has_same() && !std::ranges::binary_search(hs, k))
        all.push_back({&policy, k, k});
      if (all.size() > max_results)
        fail_at(experiment.frames.place(),
                "the sweep is over the limit of {} results; a curve takes more sizes", max_results);
    }
  }
  if (all.empty())
    fail_at(experiment.opt_frames.place(),
            "every opt_frames is above frames, but OPT needs h <= k");
  return all;
}

std::uint64_t most_steps_for(const std::vector<Matchup>& all, const Place& place) {
  constexpr std::uint64_t cells = 4'000'000;
  constexpr std::uint64_t cells_per_step = 37;  // Besides one for each frame.
  std::uint64_t width = 0;
  for (const Matchup& each : all) width += each.frames + cells_per_step;
  const std::uint64_t most = cells / width;
  if (most == 0)
    fail_at(place, "steps show every frame, and are limited to {} in all; use fewer frames", cells);
  return most;
}

StepWindow steps_to_show(const Experiment& experiment, std::uint64_t most) {
  return experiment.steps.value ? window_of(experiment, most, most) : StepWindow();
}

StepWindow window_of(const Experiment& experiment, std::uint64_t usual, std::uint64_t most) {
  const auto& [range, place] = experiment.window;
  if (!range) return {.steps = Range{1, usual}, .all_or_nothing = true};
  if (range->last - range->first >= most)
    fail_at(place, "the window is limited to {} steps here", most);
  return {.steps = range, .place = place};
}

void for_each_part(const Experiment& experiment, Host& host, std::size_t count, std::size_t runs,
                   const std::function<void(std::size_t, const Workers&)>& work) {
  const unsigned threads = host.threads();
  const bool one_at_a_time = !experiment.request.plugins.empty() || experiment.request.with_speed;
  const bool across = count > 1 && runs < 2 * std::size_t{threads} && !one_at_a_time;

  std::atomic<std::size_t> done = 0;
  const auto progress = [&](double share) {
    host.progress((static_cast<double>(done) + share) / static_cast<double>(count));
  };
  const Workers inner{across ? 1 : threads, progress};

  parallel_for(count, across ? threads : 1, [&](std::size_t i) {
    work(i, inner);
    ++done;
  });
}

}  // namespace pagelab
