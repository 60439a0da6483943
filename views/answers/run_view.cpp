#include "lab/records/to_json.hpp"
#include "views/table.hpp"
#include "views/view.hpp"

namespace pagelab {
namespace {

using Results = std::vector<RunRecord>;

bool tests_other_counts(const RunRecord& run) {
  if (!run.against || !run.against->tested || !run.against->tested->tested_faults) return false;

  const TestedCounts& tested = *run.against->tested;
  const bool one_run = !run.faults_mean && !run.expected_faults;
  return tested.tested_opt_faults.value_or(0) != run.against->opt_faults ||
         (one_run && *tested.tested_faults != static_cast<double>(run.faults));
}

void add_counts(const RunRecord& run, TableWriter& table) {
  table.add("policy", run.policy);
  table.add("k", run.frames);
  table.add("h", run.opt_frames);
  table.add("references", run.references);
  table.add("faults", run.faults);
  table.add("mean", run.faults_mean);
  table.add("+/- 95%", run.faults_ci95);
  table.add("expected", run.expected_faults);

  if (!run.against) {
    table.add("hits", run.hits);
    table.add("fault rate", percent(run.fault_rate));
    table.add("evictions", run.evictions);
  }
  table.add_unless_zero("write-backs", run.writebacks);
  table.add("mean frames", run.mean_resident);
}

void add_comparison(const RunRecord& run, bool with_tested, TableWriter& table) {
  const AgainstOpt& against = *run.against;
  table.add("OPT", against.opt_faults);
  table.add("ratio", against.ratio);

  if (run.attack) {
    table.add("adversary", run.attack->adversary_faults);
    table.add("its ratio", run.attack->adversary_ratio);
    table.add("predicted", run.attack->predicted_ratio);
  }

  table.add("bound", against.bound);
  if (against.young_bound && *against.young_bound) table.add("Young's", *against.young_bound);
  if (with_tested && against.tested) {
    table.add("tested", against.tested->tested_faults);
    table.add("tested OPT", against.tested->tested_opt_faults);
  }
  table.add("limit", against.fault_limit);
  table.add("holds", against.within_bound);
}

void show_counts(const Results& results, const InputNames& inputs, Document& out) {
  const bool with_tested = std::ranges::any_of(results, tests_other_counts);
  TableWriter table;
  for (const RunRecord& run : results) {
    inputs.start_row(run, table);
    add_counts(run, table);
    if (run.against) add_comparison(run, with_tested, table);
  }
  out.table(table.rows());
}

/// Says what was tested, and why some bounds were not.
void explain_bounds(const Results& results, Document& out) {
  out.paragraph(
      "The policy has k frames and OPT has h. A proven bound holds if faults <= limit = bound * "
      "OPT + k.");
  if (std::ranges::any_of(results, tests_other_counts))
    out.paragraph(
        "A theorem is about the whole run, with its warm-up and its fills. The bound was tested on "
        "the counts under 'tested'.");

  bool undecided = false;
  bool tried = false;
  for (const RunRecord& run : results) {
    if (!run.against || !run.against->bound || run.against->within_bound) continue;
    undecided = true;
    tried |= run.against->tested && run.against->tested->tested_faults;
  }

  if (tried) {
    out.paragraph("Draws can lie above a bound in expectation by chance; give more trials.");
  } else if (undecided) {
    out.paragraph(
        "One draw cannot test a bound in expectation. That takes several trials, on an input made "
        "without seeing the coins.");
  }
}

std::string sentence_on(const Explained& claim) {
  if (claim.right) return "is right.";
  if (claim.right_with.empty())
    return "is not right under any usual convention. Compare your grid with the steps.";
  return "would be right with " + join(claim.right_with, ", or with ") + ".";
}

/// Rows that differ only in h are one run.
bool same_steps(const RunRecord& a, const RunRecord& b) {
  return a.policy == b.policy && a.frames == b.frames && json_of(a.steps) == json_of(b.steps);
}

}  // namespace

std::vector<Remark> remarks_on_claims(const Runs& runs) {
  const InputNames inputs(runs.results);
  std::vector<Remark> remarks;
  for (const RunRecord& run : runs.results) {
    if (const auto& claim = run.explained)
      remarks.push_back(
          {fmt::format("{}: {} faults {}", inputs.title(run), claim->faults, sentence_on(*claim)),
           claim->right, run.faults});
  }
  return remarks;
}

void show(const Runs& runs, Document& out) {
  const Results& results = runs.results;
  const InputNames inputs(results);

  for (std::size_t i = 0; i < results.size(); ++i) {
    if (results[i].steps.empty() || (i > 0 && same_steps(results[i - 1], results[i]))) continue;
    out.heading(inputs.title(results[i]));
    show_steps(results[i], out);
  }

  show_counts(results, inputs, out);
  const RunRecord& first = results.front();
  if (first.against) explain_bounds(results, out);
  if (first.machine && first.machine->opt_order)
    out.paragraph(
        "Timing decides the order of references. In each row, OPT saw the order that the row's own "
        "run produced.");

  for (const Remark& remark : remarks_on_claims(runs)) out.paragraph(remark.text);
  show_costs(runs, out);
}

void csv_rows(const RunRecord& run, const RowTaker& take_whole) {
  const auto take = [&, totals = totals_of(run)](Json row) {
    row.update(totals);
    take_whole(row);
  };

  Json row = flat_fields(run);
  if (run.steps.empty() && run.intervals.empty()) return take(row);

  if (run.steps.empty()) {
    for (const Interval& interval : run.intervals) {
      const Json counts = flat_fields(interval);
      for (const auto& [name, count] : counts.items())
        row[name == "until" ? name : "interval_" + name] = count;
      take(row);
    }
  }

  for (const StepRecord& step : run.steps) {
    row.update(flat_fields(step));
    if (step.cost && run.machine) {
      row["cost"] = number(run.machine->cost.value_or(0));
      row["step_cost"] = number(*step.cost);
    }
    row["evicted"] = json_of(step.evicted);
    row["memory"] = json_of(step.frames);
    take(row);
  }
}

}  // namespace pagelab
