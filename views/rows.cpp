// Results as flat rows, for CSV and for plots.
#include "lab/records/to_json.hpp"
#include "views/view.hpp"

namespace pagelab {

void csv_rows(const auto& result, const RowTaker& take) { take(flat_fields(result)); }

namespace {

void all_rows(const auto& found, const RowTaker& take) {
  for (const auto& result : found.results) csv_rows(result, take);
}

/// Without addresses, the sizes and the time make the one row.
void all_rows(const Translations& found, const RowTaker& take) {
  Json sums = found.shows_sizes() ? flat_fields(found.sizes) : Json::object();
  sums.update(flat_fields(found));
  if (found.results.empty()) take(sums);
  for (const Translation& result : found.results) {
    Json row = flat_fields(result);
    row.update(sums);
    take(row);
  }
}

}  // namespace

void for_each_row_of(const Findings& findings, const RowTaker& take) {
  std::visit([&](const auto& found) { all_rows(found, take); }, findings);
}

Json totals_of(const RunRecord& run) {
  Json totals = Json::object();
  for (std::size_t i = raw(Event::context_switch); run.machine && i < raw(Event::fault); ++i) {
    std::uint64_t total = 0;
    for (const ProcessCounts& process : run.machine->processes) total += process.counts[i];
    totals[event_names[i].count] = total;
  }
  return totals;
}

}  // namespace pagelab
