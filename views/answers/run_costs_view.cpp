// The tables after a run's faults: what it cost the disk, the MMU, each process and the clock.
#include "lab/records/to_json.hpp"
#include "views/table.hpp"
#include "views/view.hpp"

namespace pagelab {
namespace {

void start_row(const RunName& run, const InputNames& inputs, bool with_h, TableWriter& table) {
  inputs.start_row(run, table);
  table.add("policy", run.policy);
  table.add("k", run.frames);
  if (with_h) table.add("h", run.opt_frames);
}

void add_optimum(const DiskOptimum& optimum, TableWriter& table) {
  const bool is_range = !optimum.opt_disk_cost && optimum.opt_disk_cost_low;
  table.add("least possible",
            is_range ? cell(optimum.opt_disk_cost_low) + " to " + cell(optimum.opt_disk_cost_high)
                     : cell(optimum.opt_disk_cost));
  if (optimum.disk_ratio) table.add("ratio", optimum.disk_ratio);
  if (!optimum.disk_bound) return;

  table.add("bound", optimum.disk_bound);
  table.add("limit", optimum.disk_limit);
  table.add("holds", optimum.within_disk_bound);
}

void show_disk_costs(const std::vector<RunRecord>& results, const InputNames& inputs,
                     Document& out) {
  TableWriter table;
  for (const RunRecord& run : results) {
    start_row(run, inputs, true, table);
    table.add("disk cost", run.disk->disk_cost);
    table.add("mean", run.disk->disk_cost_mean);
    if (run.disk->optimum) add_optimum(*run.disk->optimum, table);
  }

  out.table(table.rows());
  out.paragraph("The disk cost is faults + write_cost * write-backs.");
}

void show_machine(const std::vector<RunRecord>& results, const InputNames& inputs, Document& out) {
  const bool with_h = varies(results, &RunName::opt_frames);
  bool any_figure = false;
  TableWriter table;
  for (const RunRecord& run : results) {
    const MachineFigures machine = run.machine.value_or(MachineFigures());
    any_figure |= !flat_fields(machine).empty();
    start_row(run, inputs, with_h, table);

    table.add("TLB hits", machine.tlb_hits);
    table.add("TLB misses", machine.tlb_misses);
    table.add("table reads", machine.walk_accesses);
    table.add("table size", machine.page_table_bytes);
    table.add("cycles", machine.cycles);
    table.add("cost", machine.cost);
    table.add("per access", machine.effective_access_time);

    table.add("elapsed", machine.elapsed);
    if (machine.cpu_utilization) table.add("CPU busy", percent(*machine.cpu_utilization));
    if (machine.disk_utilization) table.add("disk busy", percent(*machine.disk_utilization));
    if (machine.suspensions) table.add_unless_zero("suspensions", *machine.suspensions);
  }
  if (any_figure) out.table(table.rows());
}

void add_traffic(const DiskTraffic& traffic, TableWriter& table) {
  table.add("major faults", traffic.major_faults);
  table.add("pages read", traffic.pages_read);
  table.add("reads", traffic.disk_reads);
  table.add_unless_zero("pages written", traffic.pages_written);
  table.add_unless_zero("writes", traffic.disk_writes);
  table.add_unless_zero("ahead, used", traffic.read_ahead_used);
  table.add_unless_zero("ahead, wasted", traffic.read_ahead_wasted);
  table.add_unless_zero("by the daemon", traffic.daemon_evictions);
  table.add_unless_zero("kills", traffic.oom_kills);
}

void show_traffic(const std::vector<RunRecord>& results, const InputNames& inputs, Document& out) {
  if (!has_own_traffic(results)) return;
  const bool with_h = varies(results, &RunName::opt_frames);

  TableWriter table;
  for (const RunRecord& run : results) {
    start_row(run, inputs, with_h, table);
    add_traffic(run.traffic.value_or(DiskTraffic()), table);
  }
  out.table(table.rows());
}

void show_intervals(const std::vector<RunRecord>& results, const InputNames& inputs,
                    Document& out) {
  const bool with_h = varies(results, &RunName::opt_frames);
  const bool with_traffic = has_own_traffic(results);

  TableWriter table;
  for (const RunRecord& run : results) {
    for (const Interval& interval : run.intervals) {
      start_row(run, inputs, with_h, table);
      table.add("until", interval.until);
      table.add("faults", interval.faults);
      table.add("evictions", interval.evictions);
      table.add_unless_zero("write-backs", interval.writebacks);
      table.add("free frames", interval.free_frames);
      if (with_traffic && interval.traffic) add_traffic(*interval.traffic, table);
    }
  }
  out.table(table.rows());
}

void show_processes(const std::vector<RunRecord>& results, const InputNames& inputs,
                    Document& out) {
  constexpr std::size_t most_rows = 40;
  const bool with_policy = varies(results, &RunName::policy);
  const bool with_k = varies(results, &RunName::frames);

  const bool any_killed = std::ranges::any_of(
      results, [](const RunRecord& run) { return run.traffic && run.traffic->oom_kills > 0; });
  std::size_t rows = 0;
  TableWriter table;
  for (const RunRecord& run : results) {
    if (!run.machine) continue;
    for (const auto& [name, counts] : run.machine->processes) {
      if (++rows > most_rows) return out.paragraph("The counters of each process are in the JSON.");

      inputs.start_row(run, table);
      if (with_policy) table.add("policy", run.policy);
      if (with_k) table.add("k", run.frames);
      table.add("process", name);
      for (std::size_t i = 0; i < event_names.size(); ++i)
        table.add_unless_zero(join(split(event_names[i].count, "_"), " "), counts[i]);
      if (any_killed) table.add("killed", counts.of(Event::oom_kill) > 0);
    }
  }
  out.table(table.rows());
}

void show_speeds(const std::vector<RunRecord>& results, const InputNames& inputs, Document& out) {
  const bool with_h = varies(results, &RunName::opt_frames);
  TableWriter table;
  for (const RunRecord& run : results) {
    start_row(run, inputs, with_h, table);

    const Throughput& speed = *run.speed;
    table.add("references a second", speed.references_per_second);
    table.add("faults a second", speed.faults_per_second);
    table.add("spread", spread(static_cast<double>(speed.references_per_second),
                               static_cast<double>(speed.references_per_second_low),
                               static_cast<double>(speed.references_per_second_high)));
  }
  out.table(table.rows());
  out.paragraph(about_spread);
}

}  // namespace

bool has_own_traffic(const std::vector<RunRecord>& results) {
  return std::ranges::any_of(results, [](const RunRecord& run) {
    const DiskTraffic traffic = run.traffic.value_or(DiskTraffic());
    return traffic.pages_read > traffic.disk_reads || traffic.daemon_evictions > 0 ||
           traffic.oom_kills > 0;
  });
}

void show_costs(const Runs& runs, Document& out) {
  const InputNames inputs(runs.results);
  if (runs.results.front().disk) show_disk_costs(runs.results, inputs, out);
  show_machine(runs.results, inputs, out);
  show_traffic(runs.results, inputs, out);
  show_processes(runs.results, inputs, out);
  if (!runs.results.front().intervals.empty()) show_intervals(runs.results, inputs, out);
  if (runs.results.front().speed) show_speeds(runs.results, inputs, out);
}

}  // namespace pagelab
