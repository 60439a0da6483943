#include "views/answers/sweep_figures.hpp"
#include "views/forms/chart.hpp"
#include "views/table.hpp"
#include "views/view.hpp"

namespace pagelab {
namespace {

using Measure = double PriceRecord::*;

std::string nanoseconds(double time) { return fmt::format("{:.1f}", time); }

Data data_of(const PriceList& list, Measure measure) {
  Data data;
  for (const PriceRecord& result : list.results)
    data.push_back({result, result.*measure, nanoseconds(result.*measure)});
  return data;
}

void show_price_chart(const std::vector<Line>& lines, const std::string& label, Document& out) {
  std::vector<Series> all;
  for (const Line& line : lines) {
    Series& series = all.emplace_back(Series{line.name, {}, {}});
    for (const auto& [frames, time] : line.points) {
      series.x.push_back(frames);
      series.y.push_back(time);
    }
  }
  if (!all.empty()) out.chart(draw_chart(all, "frames", label, out.chart_width));
}

void show_prices(const PriceList& list, Document& out) {
  TableWriter table;
  for (const InputNames inputs(list.results); const PriceRecord& result : list.results) {
    inputs.start_row(result, table);
    table.add("policy", result.policy);
    table.add("k", result.frames);

    // The calls were timed too, so the spread is a share of both.
    const double whole_hit = result.ns_per_hit + result.calling_ns_per_hit.value_or(0);
    const double whole_fault = result.ns_per_fault + result.calling_ns_per_fault.value_or(0);
    table.add("ns a hit", nanoseconds(result.ns_per_hit));
    table.add("hit spread", spread(whole_hit, result.ns_per_hit_low, result.ns_per_hit_high));
    table.add("ns a fault", nanoseconds(result.ns_per_fault));
    table.add("fault spread",
              spread(whole_fault, result.ns_per_fault_low, result.ns_per_fault_high));

    if (!result.calling_ns_per_hit || !result.calling_ns_per_fault) continue;
    table.add("calling, a hit", nanoseconds(*result.calling_ns_per_hit));
    table.add("calling, a fault", nanoseconds(*result.calling_ns_per_fault));
  }
  out.table(table.rows());
}

void show_growth(const std::vector<Line>& hits, const std::vector<Line>& faults, Document& out) {
  const auto growth = [](const Line& line) {
    return fmt::format("{:.1f}", line.points.back().second / line.points.front().second);
  };

  Rows rows{{"policy", "k grows by", "a hit by", "a fault by"}};
  for (std::size_t i = 0; i < hits.size(); ++i) {
    const std::string of_k = cell(hits[i].points.back().first / hits[i].points.front().first);
    rows.push_back({hits[i].name, of_k, growth(hits[i]), growth(faults[i])});
  }
  out.table(rows);
  out.paragraph(
      "These are factors, from the fewest frames to the most. An O(1) cost grows a few times at "
      "most, as its tables outgrow the processor's caches. An O(k) cost goes on growing with k.");
}

}  // namespace

void show(const PriceList& list, Document& out) {
  const std::vector<Line> hits = lines_over(Along::frames, data_of(list, &PriceRecord::ns_per_hit));
  const std::vector<Line> faults =
      lines_over(Along::frames, data_of(list, &PriceRecord::ns_per_fault));
  show_price_chart(hits, "ns/hit", out);
  show_price_chart(faults, "ns/fault", out);

  show_prices(list, out);
  out.paragraph(about_spread);
  const auto is_plugin = [](const PriceRecord& each) {
    return each.calling_ns_per_hit.has_value();
  };
  if (std::ranges::any_of(list.results, is_plugin))
    out.paragraph(
        "Calling a plug-in takes time even if its hooks do nothing. That time is under 'calling', "
        "and is left out of the other columns.");

  if (!hits.empty()) show_growth(hits, faults, out);
}

Figures figures_of(const PriceList& list) {
  Figures figures;
  const auto add = [&](const std::string& title, Measure measure) {
    const Data data = data_of(list, measure);
    if (!varies(data, &RunName::frames)) return add_bars(title + ", in nanoseconds", data, figures);
    add_chart({title, "frames", "nanoseconds", lines_over(Along::frames, data)}, XAxis::sizes,
              figures);
  };

  add("The cost of a hit", &PriceRecord::ns_per_hit);
  add("The cost of a fault", &PriceRecord::ns_per_fault);
  return figures;
}

}  // namespace pagelab
