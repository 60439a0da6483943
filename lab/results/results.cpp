#include "lab/results/results.hpp"
#include "lab/scenario/axes.hpp"

#include <cmath>

namespace pagelab {
namespace {

AgainstOpt against_opt(const Judgement& judgement, const PolicyChoice& policy) {
  TestedCounts tested{judgement.tested_faults, {}};
  if (judgement.bound) tested.tested_opt_faults = judgement.tested_opt_faults;

  AgainstOpt against{judgement.opt_faults, judgement.ratio,        judgement.bound,
                     judgement.limit,      judgement.within_bound, tested};
  if (policy.info().young_bound != nullptr) against.young_bound.emplace(judgement.young_bound);
  if (judgement.bound) against.bound_at = bound_curve(policy);
  return against;
}

Words process_names(const KernelConfig& config, const Legend& legend) {
  if (legend.multiprocess) return legend.process_names.all();
  return {config.os.processes.empty() ? "0" : config.os.processes.front().name};
}

MachineFigures machine_figures(const Comparison& result, const KernelConfig& config,
                               const Legend& legend) {
  const OsResult& os = *result.run->os;
  MachineFigures figures;

  if (config.mmu.tlb.entries > 0) {
    figures.tlb_hits = os.mmu.tlb_hits;
    figures.tlb_misses = os.mmu.walks;
  }
  if (!config.mmu.levels.empty()) {
    figures.walk_accesses = os.mmu.walk_accesses;
    figures.page_table_bytes = Bytes{os.table_bytes};
  }
  if (legend.cycles) figures.cycles = os.cycles;

  if (config.os.costs) {
    const double cpu = os.spent.cpu - static_cast<double>(os.cycles);
    const double waiting =
        result.timing ? result.timing->waiting : os.spent.disk - os.spent.background;
    figures.cost = cpu + os.spent.disk;
    figures.effective_access_time = (cpu + waiting) / static_cast<double>(result.run->references);
  }

  if (const auto& timing = result.timing) {
    figures.elapsed = timing->elapsed;
    figures.cpu_utilization = timing->cpu_busy / timing->elapsed;
    figures.disk_utilization = timing->disk_busy / timing->elapsed;
    figures.suspensions = timing->suspensions;
    if (result.judgement) figures.opt_order = "as scheduled under " + result.of.policy->label();
  }

  const Words names = process_names(config, legend);
  for (std::size_t pid = 0; pid < os.processes.size(); ++pid)
    figures.processes.push_back({names[pid], os.processes[pid]});
  return figures;
}

DiskTraffic traffic_of(const EventCounts& counts) {
  return {counts.of(Event::major_fault),
          counts.pages_read(),
          counts.pages_written(),
          counts.of(Event::disk_read),
          counts.of(Event::disk_write),
          counts.of(Event::read_ahead_used),
          counts.of(Event::read_ahead_wasted),
          counts.of(Event::daemon_eviction),
          counts.of(Event::oom_kill)};
}

Interval interval_between(const RunningCounts& start, const RunningCounts& end, bool has_os) {
  EventCounts events = end.events;
  for (std::size_t i = 0; i < events.size(); ++i) events[i] -= start.events[i];

  Interval interval{end.until,
                    end.free_frames,
                    events.of(Event::access),
                    end.faults - start.faults,
                    end.counters.hits - start.counters.hits,
                    end.counters.evictions - start.counters.evictions,
                    end.counters.writebacks - start.counters.writebacks};
  if (has_os) interval.traffic = traffic_of(events);
  return interval;
}

void add_steps(const RunResult& run, const KernelConfig& config, const Legend& legend,
               RunRecord& record) {
  if (!run.notes.empty()) record.notes_are = run.notes;
  if (!run.frame_numbers.empty() && !run.steps.front().after.frames.empty()) {
    for (std::uint32_t i = 0; i < record.frames; ++i)
      record.frame_numbers.push_back(i < run.frame_numbers.size() ? raw(run.frame_numbers[i]) : i);
  }

  if (run.start) record.start = moment_of(*run.start, legend);
  record.steps.reserve(run.steps.size());
  for (const Step& step : run.steps) record.steps.push_back(step_record(step, config, legend));
}

}  // namespace

std::string reference_string(const std::vector<Reference>& references, const Legend& legend) {
  Words words;
  for (const Reference& reference : references) words.push_back(legend.pages.spell(reference));
  return join(words, " ");
}

BoundCurve bound_curve(const PolicyChoice& policy) {
  if (policy.info().bound == nullptr) return {};

  return [policy](double h, double k) {
    const std::optional<double> bound = policy.proven(&PolicyInfo::bound, h, k);
    const std::optional<double> young = policy.proven(&PolicyInfo::young_bound, h, k);
    return young ? std::min(bound, young) : bound;
  };
}

RunName run_name(const Labels& labels, const Matchup& of) {
  RunName name{labels, of.policy->label(), of.frames, {}};
  for (const std::string& option : of.policy->swept) {
    if (!name.swept) name.swept.emplace();
    name.swept->values[option] = swept_value(of.policy->options.text(option));
  }
  if (of.opt_frames != 0) name.opt_frames = of.opt_frames;
  return name;
}

RunRecord run_record(const Labels& labels, const Comparison& result, const KernelConfig& config,
                     const Legend& legend) {
  const RunResult& run = *result.run;
  RunRecord record;
  static_cast<RunName&>(record) = run_name(labels, result.of);

  record.references = run.references;
  record.faults = run.faults;
  record.hits = run.counters.hits;
  record.evictions = run.counters.evictions;
  record.writebacks = run.counters.writebacks;
  record.fault_rate = static_cast<double>(run.faults) / static_cast<double>(run.references);

  if (result.trials) {
    record.faults_mean = result.trials->mean;
    record.faults_ci95 = result.trials->ci95;
  }
  record.expected_faults = result.expected_faults;
  if (result.of.policy->info().varies_allocation) record.mean_resident = run.mean_resident;

  if (result.judgement) record.against = against_opt(*result.judgement, *result.of.policy);
  if (run.os) record.machine = machine_figures(result, config, legend);
  if (run.os) record.traffic = traffic_of(run.os->totals);
  for (RunningCounts start; const RunningCounts& end : run.tallies)
    record.intervals.push_back(
        interval_between(std::exchange(start, end), end, run.os.has_value()));
  if (!run.steps.empty()) add_steps(run, config, legend, record);
  return record;
}

Throughput throughput_of(const std::vector<Lap>& repeats) {
  const Measured references =
      measured_over(repeats, [](const Lap& lap) { return lap.references / lap.seconds; });
  const Measured faults =
      measured_over(repeats, [](const Lap& lap) { return lap.faults / lap.seconds; });

  const auto whole = [](double rate) { return static_cast<std::uint64_t>(std::round(rate)); };
  return {whole(references.median), whole(references.low), whole(references.high),
          whole(faults.median),     whole(faults.low),     whole(faults.high)};
}

}  // namespace pagelab
