#include "lab/commands/task.hpp"

#include <algorithm>

#include "lab/output/console.hpp"
#include "lab/scenario/machine_reader.hpp"
#include "support/io/text_decoder.hpp"
#include "workloads/combine.hpp"

namespace pagelab {

namespace {

/// One for each process, or none if the scenario's workload serves them all.
std::vector<Workload> own_workloads(const Scenario& scenario, std::optional<PageSize> share_at) {
  const std::vector<Setting> processes = scenario["processes"].items();
  std::vector<Workload> workloads;
  if (std::ranges::none_of(processes,
                           [](const Setting& process) { return process["workload"].given(); }))
    return workloads;
  for (const char* key : {"workload", "workloads"}) {
    if (scenario[key].given())
      fail_at(scenario[key].place(),
              "the processes have workloads of their own, so there can be no other");
  }
  for (const Setting& process : processes)
    workloads.push_back(read_workload(process["workload"], share_at, notify).open);
  return workloads;
}

std::vector<NamedWorkload> listed_workloads(const Scenario& scenario,
                                            std::optional<PageSize> share_at) {
  const Setting several = scenario["workloads"];
  if (several.given() && scenario["workload"].given())
    fail_at(several.place(), "give 'workload' or 'workloads', not both");
  if (scenario["copies"].given())
    fail_at(scenario["copies"].place(), "'copies' needs processes with workloads of their own");
  if (scenario["kernel"]["schedule"].text() == "timed")
    fail_at(scenario["kernel"]["schedule"].place(),
            "a timed schedule needs processes with workloads of their own");
  std::vector<NamedWorkload> workloads;
  for (const Setting& workload :
       several.given() ? several.items() : std::vector{scenario["workload"]}) {
    workloads.push_back(read_workload(workload, share_at, notify));
  }
  return workloads;
}

std::vector<Page> read_preload(const Setting& preload, Legend& legend) {
  if (preload.given() && legend.multiprocess)
    fail_at(preload.place(), "a preload needs a workload of one process");
  std::vector<Reference> references;
  for (const ScriptLine& line : preload.lines())
    at(line.place, [&] { legend.pages.parse_references(clean_text(line.text), references); });
  std::vector<Page> pages;
  Names seen;
  for (const Reference& reference : references) {
    const std::string label = legend.pages.label(reference.page);
    if (reference.writes())
      fail_at(preload.place(), "preloaded pages are clean, so {} cannot be a write", quote(label));
    if (seen.add(label) != pages.size())
      fail_at(preload.place(), "page {} is preloaded twice", quote(label));
    pages.push_back(reference.page);
  }
  return pages;
}

}  // namespace

std::vector<Point> Task::points() const {
  const std::vector<PageSize> sizes = scenario.page_sizes();
  const std::vector<std::uint64_t> seeds = scenario.counts("seed", 1);
  const std::vector<std::uint64_t> copies = scenario.counts("copies", 1);
  if (std::ranges::min(copies) == 0)
    fail_at(scenario["copies"].place(), "'copies' must be at least 1");
  const bool reopened = sizes.size() * seeds.size() > 1 || scenario["copies"].given() ||
                        scenario["kernel"]["schedule"].text() == "timed";
  const auto share_at =
      reopened ? std::optional(std::ranges::min(sizes, {}, &PageSize::bits)) : std::nullopt;
  const std::vector<Workload> own = own_workloads(scenario, share_at);
  const auto workloads =
      own.empty() ? listed_workloads(scenario, share_at)
                  : std::vector<NamedWorkload>{{{}, "processes", scenario["processes"].place()}};
  if (static_cast<double>(workloads.size() * sizes.size()) *
          static_cast<double>(seeds.size() * copies.size()) >
      max_points) {
    fail("the sweep is over the limit of {} inputs; list fewer seeds, page sizes or copies",
         max_points);
  }

  std::vector<Point> all;
  const auto add = [&](const NamedWorkload& workload, const KernelConfig& config,
                       std::uint64_t seed) {
    Point point{
        workload,
        {},
        {config.mmu.page_size, Seed{seed}, config.processes},
        config,
        {{"workload", workload.name}, {"page_size", config.mmu.page_size.bytes()}, {"seed", seed}}};
    for (const Workload& each : own)
      point.per_process.insert(point.per_process.end(), config.processes.size() / own.size(), each);
    if (!own.empty()) {
      point.workload.open =
          take_turns(point.per_process, read_scheduler(scenario["kernel"]).quantum);
      point.labels["process_count"] = config.processes.size();
    }
    all.push_back(std::move(point));
  };
  for (const NamedWorkload& workload : workloads) {
    for (const PageSize size : sizes) {
      for (const std::uint64_t count : copies) {
        const KernelConfig config = read_kernel(scenario, size, count);
        for (const std::uint64_t seed : seeds) add(workload, config, seed);
      }
    }
  }
  return all;
}

Point Task::only_point() const {
  std::vector<Point> all = points();
  if (all.size() > 1) fail("{} takes one workload, one page size and one seed", request.command);
  return std::move(all.front());
}

Seed Task::only_seed() const {
  const std::vector<std::uint64_t> seeds = scenario.counts("seed", 1);
  if (seeds.size() > 1) fail_at(scenario["seed"].place(), "{} takes one seed", request.command);
  return Seed{seeds.front()};
}

Input Task::open(const Point& point, const Workers& own_pace, bool detail) const {
  std::unique_ptr<Source> source =
      at(point.workload.place, [&] { return point.workload.open(point.context); });
  if (point.config.processes.size() > 1 && !source->legend.multiprocess) {
    fail_at(scenario["processes"].place(),
            "there are several processes, but the workload does not say which one runs; "
            "give each a workload, or use events or a trace with pids");
  }
  KernelConfig config = point.config;
  config.preload = read_preload(scenario["preload"], source->legend);
  const auto frames = config.preload.empty() ? std::vector<std::uint32_t>()
                                             : scenario.frames("frames", point.context.page_size);
  if (!frames.empty() && config.preload.size() > frames.front()) {
    fail_at(scenario["preload"].place(), "{} preloaded pages do not fit in {} frames",
            config.preload.size(), frames.front());
  }
  return {std::move(source), std::move(config), point.workload.place, own_pace,
          detail || wants_report()};
}

}  // namespace pagelab
