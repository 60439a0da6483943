
#include "lab/records/to_json.hpp"
#include "views/table.hpp"
#include "views/view.hpp"

namespace pagelab {
namespace {

/// The number of the phase at each index, for as many as there are.
struct PhaseNumbers {
  std::uint64_t count;

  std::size_t size() const { return count; }
  std::uint64_t operator[](std::size_t i) const { return i + 1; }
};

void show_partition(const PhaseRecord& result, Document& out) {
  constexpr std::uint64_t most_phases = 40;
  Rows rows;
  const auto add = [&](const std::string& label, const auto& counts) {
    rows.push_back({label});
    for (std::size_t i = 0; i < std::min(result.phases, most_phases); ++i)
      rows.back().push_back(cell(counts[i]));
  };

  add("phase", PhaseNumbers{result.phases});
  add("references", result.phase_lengths);
  add("new pages", result.new_pages);
  add("old pages", result.old_pages);
  add("faults", result.phase_faults);
  add("OPT's faults", result.phase_opt_faults);
  add("OPT at least", result.phase_opt_at_least);

  out.grid(rows);
  if (result.phases > most_phases)
    out.paragraph(
        fmt::format("These are the first {} of {} phases. All are in the CSV and the JSON.",
                    most_phases, result.phases));
}

void show_witnesses(const PhaseRecord& result, Document& out) {
  if (const auto& witness = result.marking_witness) {
    out.paragraph(
        fmt::format("Not marking: the last of references {} to {} evicts page {}, which this phase "
                    "had asked for.",
                    witness->first, witness->last, witness->evicted.text()));
  }
  if (const auto& witness = result.conservative_witness) {
    out.paragraph(fmt::format(
        "Not conservative: references {} to {} ask for at most {} pages and fault {} times.",
        witness->first, witness->last, result.frames, witness->faults));
  }
}

}  // namespace

void show(const Partitions& partitions, Document& out) {
  const InputNames inputs(partitions.results);
  TableWriter totals;
  for (const PhaseRecord& result : partitions.results) {
    out.heading(inputs.title(result));
    show_partition(result, out);
    show_witnesses(result, out);

    inputs.start_row(result, totals);
    totals.add("policy", result.policy);
    totals.add("k", result.frames);
    totals.add("h", result.opt_frames);
    totals.add("phases", result.phases);
    totals.add("faults", result.faults);
    totals.add("OPT", result.opt_faults);
    totals.add("by phases", result.opt_at_least_by_phases);
    totals.add("by new pages", result.opt_at_least_by_new_pages);
    totals.add("marking", result.marking);
    totals.add("conservative", result.conservative);
  }

  out.table(totals.rows());
  out.paragraph(
      "OPT faults at least k - h + 1 times in each phase but the last, shifted by one reference "
      "(by phases), and at least half as often as there are new pages (by new pages).");
}

void csv_rows(const PhaseRecord& partition, const RowTaker& take) {
  const ByPhase& by_phase = partition;
  Json row = flat_fields(partition);
  for (std::size_t i = 0; i < partition.phases; ++i) {
    row["phase"] = i + 1;
    for_each_field(by_phase,
                   [&](const char* name, const SmallCounts& counts) { row[name] = counts[i]; });
    take(row);
  }
}

Figures figures_of(const Partitions& partitions) {
  const InputNames inputs(partitions.results);
  Figures figures;
  for (const PhaseRecord& result : partitions.results) {
    if (figures.size() == most_figures) break;

    const PhaseNumbers numbers{result.phases};
    const Line own = line_through(result.policy, points_of(numbers, result.phase_faults));
    const Line opt = line_through("OPT", points_of(numbers, result.phase_opt_faults));
    add_chart({"Faults in each phase: " + inputs.title(result), "phase", "faults", {own, opt}},
              XAxis::counts, figures);
  }
  return figures;
}

}  // namespace pagelab
