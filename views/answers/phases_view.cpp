#include "views/answers/figures.hpp"
#include "views/view.hpp"

#include <fmt/core.h>
#include <algorithm>

namespace pagelab {

namespace {

const std::vector<Column> per_phase{
    {"phase_lengths", "references"},      {"new_pages", "new pages"},
    {"old_pages", "old pages"},           {"phase_faults", "faults"},
    {"phase_opt_faults", "OPT's faults"}, {"phase_opt_at_least", "OPT at least"}};

void show_partition(const Json& result, Document& out) {
  constexpr std::size_t most_phases = 40;
  const std::size_t count = result["phase_lengths"].size();
  std::vector<Words> rows{{"phase"}};
  for (std::size_t i = 0; i < std::min(count, most_phases); ++i)
    rows[0].push_back(std::to_string(i + 1));
  for (const Column& column : per_phase) {
    rows.push_back({column.heading});
    for (std::size_t i = 0; i < std::min(count, most_phases); ++i)
      rows.back().push_back(cell_of(result[column.field][i]));
  }
  out.grid(rows);
  if (count > most_phases)
    out.paragraph(
        fmt::format("These are the first {} of {} phases. All are in --format csv or json.",
                    most_phases, count));
}

std::string stretch_of(const Json& witness) {
  return fmt::format("references {} to {}", text_of(witness["first"]), text_of(witness["last"]));
}

void show_phases(const Json& answer, std::size_t, Document& out) {
  const Json& results = answer["results"];
  for (const Json& result : results) {
    out.heading(title_among(result, results));
    show_partition(result, out);
    if (const Json witness = result.value("marking_witness", Json()); !witness.is_null()) {
      out.paragraph(
          fmt::format("Not marking: the last of {} evicts page {}, which this phase had asked for.",
                      stretch_of(witness), text_of(witness["evicted"])));
    }
    if (const Json witness = result.value("conservative_witness", Json()); !witness.is_null()) {
      out.paragraph(fmt::format("Not conservative: {} ask for at most {} pages and fault {} times.",
                                stretch_of(witness), text_of(result["frames"]),
                                text_of(witness["faults"])));
    }
  }
  out.table(tabulate(results, sweep_columns({{"policy", "policy"},
                                             {"frames", "k"},
                                             {"opt_frames", "h"},
                                             {"phases", "phases"},
                                             {"faults", "faults"},
                                             {"opt_faults", "OPT"},
                                             {"opt_at_least_by_phases", "by phases"},
                                             {"opt_at_least_by_new_pages", "by new pages"},
                                             {"marking", "marking"},
                                             {"conservative", "conservative"}})));
  out.paragraph(
      "OPT faults at least k - h + 1 times in each phase but the last, shifted by one reference "
      "(by phases), "
      "and at least half as often as there are new pages (by new pages).");
}

void phase_rows(const Json& result, const RowTaker& take) {
  Json row = flat_fields(result);
  for (std::size_t i = 0; i < result["phases"]; ++i) {
    row["phase"] = i + 1;
    for (const Column& column : per_phase) row[column.field] = result[column.field][i];
    take(row);
  }
}

Json phase_figures(const Json& answer) {
  const Json& results = answer["results"];
  Json figures = Json::array();
  for (std::size_t i = 0; i < std::min(results.size(), most_figures); ++i) {
    const Json& result = results[i];
    Json numbers;
    while (numbers.size() < result["phases"]) numbers.push_back(numbers.size() + 1);
    add_chart(figures, "Faults in each phase: " + title_among(result, results), "phase", "faults",
              Json::array({series_of(result["policy"], numbers, result["phase_faults"]),
                           series_of("OPT", numbers, result["phase_opt_faults"])}));
  }
  return figures;
}

}  // namespace

const View phases_view{show_phases, phase_rows, phase_figures};

}  // namespace pagelab
