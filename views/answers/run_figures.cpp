#include "views/answers/sweep_figures.hpp"
#include "views/table.hpp"
#include "views/view.hpp"

namespace pagelab {
namespace {

/// Each is empty if the runs do not have it.
struct Quantities {
  Data faults;
  Data writebacks;
  Data ratios;
  Data disk_costs;
  Data tlb_misses;
  Data access_times;
  Data utilizations;
  Data speeds;
  Data pages_read;
  Data requests;
};

template <class Number>
void add_datum(const RunRecord& run, const std::optional<Number>& value, Data& data) {
  if (value) data.push_back({run, static_cast<double>(*value), cell(*value)});
}

Quantities quantities_in(const Runs& runs) {
  Quantities all;
  for (const RunRecord& run : runs.results) {
    add_datum(run, std::optional(run.faults), all.faults);
    add_datum(run, std::optional(run.writebacks), all.writebacks);
    if (const auto& against = run.against)
      all.ratios.push_back(
          ratio_datum(run, against->ratio, cell(against->ratio), against->bound_at));
    if (run.disk)
      add_datum(run, std::optional(run.disk->disk_cost_mean.value_or(run.disk->disk_cost)),
                all.disk_costs);
    if (run.speed) add_datum(run, std::optional(run.speed->references_per_second), all.speeds);
    if (const auto& traffic = run.traffic) {
      add_datum(run, std::optional(traffic->pages_read), all.pages_read);
      add_datum(run, std::optional(traffic->disk_reads + traffic->disk_writes), all.requests);
    }
    if (!run.machine) continue;

    add_datum(run, run.machine->tlb_misses, all.tlb_misses);
    add_datum(run, run.machine->effective_access_time, all.access_times);
    add_datum(run, run.machine->cpu_utilization, all.utilizations);
  }
  return all;
}

/// A line for each run, through one count of each of its intervals.
void add_over_time(const Runs& runs, const Words& names, const std::string& what, auto count,
                   Figures& figures) {
  LineChart chart{"Over time: " + what, "references", what, {}};
  for (std::size_t i = 0; i < names.size(); ++i) {
    std::vector<Point> points;
    for (const Interval& interval : runs.results[i].intervals)
      points.emplace_back(interval.until, interval.*count);
    if (!points.empty()) chart.series.push_back(line_through(names[i], points));
  }
  add_chart(std::move(chart), XAxis::counts, figures);
}

/// With one h, the best schedule gets a bar too.
void add_disk_bars(const Runs& runs, Data costs, Figures& figures) {
  const RunRecord& first = runs.results.front();
  const bool is_alike =
      !varies(runs.results, &RunName::opt_frames) && InputNames(runs.results).labels(first).empty();

  if (is_alike && first.disk && first.disk->optimum && first.disk->optimum->opt_disk_cost_high) {
    const DiskOptimum& optimum = *first.disk->optimum;
    Datum best{first, optimum.opt_disk_cost_high, cell(optimum.opt_disk_cost_high)};
    best.policy = optimum.opt_disk_cost ? "the best schedule" : "the best schedule found";
    best.frames = *first.opt_frames;
    costs.push_back(best);
  }
  add_bars("Disk cost", costs, figures);
}

}  // namespace

Figures figures_of(const Runs& runs) {
  const Quantities all = quantities_in(runs);
  Figures figures;

  add_bars("References a second", all.speeds, figures);
  if (!runs.results.front().intervals.empty()) {
    const Words names = names_among(all.faults);
    add_over_time(runs, names, "faults", &Interval::faults, figures);
    add_over_time(runs, names, "free frames", &Interval::free_frames, figures);
  }
  add_disk_bars(runs, all.disk_costs, figures);
  add_ratios(all.ratios, figures);
  add_chart({"Thrashing", "processes", "CPU utilization",
             lines_over(Along::process_count, all.utilizations)},
            XAxis::counts, figures);
  add_chart(
      {"Faults against frames", "frames", "faults", lines_over(Along::frames, all.faults, true)},
      XAxis::sizes, figures);
  add_chart({"Faults against page size", "page size in bytes", "faults",
             lines_over(Along::page_size, all.faults)},
            XAxis::sizes, figures);
  if (has_own_traffic(runs.results)) {
    add_bars("Pages read", all.pages_read, figures);
    add_bars("Requests to the disk", all.requests, figures);
  }
  if (!figures.empty() || runs.results.size() < 2) return figures;

  add_bars("Time for each access", all.access_times, figures);
  add_bars("TLB misses", all.tlb_misses, figures);
  if (all.tlb_misses.empty()) add_bars("Faults", all.faults, figures);
  if (std::ranges::any_of(runs.results, &RunRecord::writebacks))
    add_bars("Write-backs", all.writebacks, figures);
  return figures;
}

}  // namespace pagelab
