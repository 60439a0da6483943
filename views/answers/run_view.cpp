#include "views/view.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "kernel_sim/config.hpp"
#include "views/answers/figures.hpp"

namespace pagelab {

namespace {

using Style = Column::Style;

bool tests_other_counts(const Json& result) {
  const Json faults = result.value("tested_faults", Json());
  if (faults.is_null()) return false;
  const bool one_run = !result.contains("faults_mean") && !result.contains("expected_faults");
  return result["tested_opt_faults"] != result["opt_faults"] ||
         (one_run && faults != result["faults"]);
}

void show_machine(const Json& results, Document& out) {
  const std::vector<Column> figures{{"tlb_hits", "TLB hits"},
                                    {"tlb_misses", "TLB misses"},
                                    {"walk_accesses", "table reads"},
                                    {"page_table_bytes", "table size", Style::size},
                                    {"cycles", "cycles"},
                                    {"cost", "cost"},
                                    {"effective_access_time", "per access"},
                                    {"elapsed", "elapsed"},
                                    {"cpu_utilization", "CPU busy", Style::percent},
                                    {"disk_utilization", "disk busy", Style::percent},
                                    {"suspensions", "suspensions", Style::unless_zero}};
  if (tabulate(results, figures).front().empty()) return;
  std::vector<Column> columns = sweep_columns(
      {{"policy", "policy"}, {"frames", "k"}, {"opt_frames", "h", Style::if_it_varies}});
  columns.insert(columns.end(), figures.begin(), figures.end());
  out.table(tabulate(results, columns));
}

void show_processes(const Json& results, Document& out) {
  std::vector<Column> columns = sweep_columns(
      {{"policy", "policy", Style::if_it_varies}, {"frames", "k", Style::if_it_varies}});
  Json rows = Json::array();
  for (const Json& result : results) {
    for (Json process : result.value("processes", Json::array())) {
      for (const Column& label : columns) {
        if (result.contains(label.field)) process[label.field] = result[label.field];
      }
      rows.push_back(process);
    }
  }
  if (rows.size() > 40) return out.paragraph("The counters of each process are in --format json.");
  columns.push_back({"name", "process"});
  for (const EventName& event : event_names)
    columns.push_back({event.count, join(split(event.count, "_"), " "), Style::unless_zero});
  out.table(tabulate(rows, columns));
}

/// Says what was tested, and why some bounds were not.
void explain_bounds(const Json& results, Document& out) {
  const auto any = [&](const auto& test) {
    return std::any_of(results.begin(), results.end(), test);
  };
  out.paragraph(
      "The policy has k frames and OPT has h. A proven bound holds if faults <= limit = bound * "
      "OPT + k.");
  if (any(tests_other_counts))
    out.paragraph(
        "A theorem is about the whole run, with its warm-up and its fills. The bound was tested on "
        "the counts under 'tested'.");
  const auto undecided = [](const Json& result) {
    return !result["bound"].is_null() && result["within_bound"].is_null();
  };
  if (any([&](const Json& result) {
        return undecided(result) && !result["tested_faults"].is_null();
      })) {
    out.paragraph("Draws can lie above a bound in expectation by chance; give more --trials.");
  } else if (any(undecided)) {
    out.paragraph(
        "One draw cannot test a bound in expectation. That takes --trials, on an input made "
        "without seeing the coins.");
  }
}

void show_explanations(const Json& results, Document& out) {
  for (const Json& result : results) {
    if (!result.contains("explained")) continue;
    const Json& explained = result["explained"];
    const std::string start =
        title_among(result, results) + ": " + text_of(explained["faults"]) + " faults ";
    if (explained["right"] == true) {
      out.paragraph(start + "is right.");
    } else if (explained["right_with"].empty()) {
      out.paragraph(start +
                    "is not right under any usual convention. Compare your grid with --steps.");
    } else {
      out.paragraph(start + "would be right with " + join(explained["right_with"], ", or with ") +
                    ".");
    }
  }
}

void show_runs(const Json& answer, std::size_t, Document& out) {
  const Json& results = answer["results"];
  const Json* shown = nullptr;
  for (const Json& result : results) {
    // Rows that differ only in h are one run.
    if (!result.contains("steps") || (shown != nullptr && (*shown)["steps"] == result["steps"] &&
                                      (*shown)["policy"] == result["policy"]))
      continue;
    out.heading(title_among(result, results));
    show_steps(*(shown = &result), out);
  }
  const auto any_has = [&](const char* field) {
    return std::any_of(results.begin(), results.end(),
                       [&](const Json& result) { return result.contains(field); });
  };
  std::vector<Column> columns = sweep_columns({{"policy", "policy"},
                                               {"frames", "k"},
                                               {"opt_frames", "h"},
                                               {"references", "references"},
                                               {"faults", "faults"}});
  const auto add = [&](const std::vector<Column>& more) {
    columns.insert(columns.end(), more.begin(), more.end());
  };
  add({{"faults_mean", "mean"}, {"faults_ci95", "+/- 95%"}, {"expected_faults", "expected"}});
  if (!any_has("opt_frames"))
    add({{"hits", "hits"},
         {"fault_rate", "fault rate", Style::percent},
         {"evictions", "evictions"}});
  add({{"writebacks", "write-backs", Style::unless_zero},
       {"mean_resident", "mean frames"},
       {"opt_faults", "OPT"},
       {"ratio", "ratio"},
       {"adversary_faults", "adversary"},
       {"adversary_ratio", "its ratio"},
       {"predicted_ratio", "predicted"},
       {"bound", "bound"}});
  if (std::any_of(results.begin(), results.end(), tests_other_counts))
    add({{"tested_faults", "tested"}, {"tested_opt_faults", "tested OPT"}});
  add({{"fault_limit", "limit"}, {"within_bound", "holds"}});
  out.table(tabulate(results, columns));

  if (any_has("opt_frames")) explain_bounds(results, out);
  if (any_has("opt_order"))
    out.paragraph(
        "Timing decides the order of references. In each row, OPT saw the order that the row's own "
        "run produced.");
  show_explanations(results, out);
  show_machine(results, out);
  show_processes(results, out);
}

/// One for each step, if there are steps.
void run_rows(const Json& result, const RowTaker& take) {
  Json row = flat_fields(result);
  if (!result.contains("steps")) return take(row);
  for (const Json& step : result["steps"]) {
    row.update(flat_fields(step));
    if (step.contains("cost")) row.update({{"cost", result["cost"]}, {"step_cost", step["cost"]}});
    row["evicted"] = step["evicted"];
    row["memory"] = step["frames"];
    take(row);
  }
}

Json run_figures(const Json& answer) {
  const Json& results = answer["results"];
  Json figures = Json::array();
  add_ratios(figures, results);
  add_chart(figures, "Thrashing", "processes", "CPU utilization",
            swept(results, "process_count", "cpu_utilization"));
  add_chart(figures, "Faults against frames", "frames", "faults",
            swept(results, "frames", "faults"));
  add_chart(figures, "Faults against page size", "page size in bytes", "faults",
            swept(results, "page_size", "faults"));
  if (!figures.empty() || results.size() < 2) return figures;
  add_bars(figures, results, "Time for each access", "effective_access_time");
  add_bars(figures, results, "TLB misses", "tlb_misses");
  if (!results.front().contains("tlb_misses")) add_bars(figures, results, "Faults", "faults");
  if (std::any_of(results.begin(), results.end(),
                  [](const Json& result) { return result["writebacks"] != 0; }))
    add_bars(figures, results, "Write-backs", "writebacks");
  return figures;
}

/// A string that one could work by hand.
bool is_short(const Json& answer) { return answer["results"][0]["references"] <= 200; }

}  // namespace

const View run_view{show_runs, run_rows, run_figures, is_short};

}  // namespace pagelab
