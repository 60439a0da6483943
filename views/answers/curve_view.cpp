#include "lab/records/to_json.hpp"
#include "views/forms/chart.hpp"
#include "views/table.hpp"
#include "views/view.hpp"

namespace pagelab {
namespace {

using CurvesOnInput = std::span<const CurveRecord>;

std::vector<double> as_reals(const auto& counts) { return {counts.begin(), counts.end()}; }

void show_chart(CurvesOnInput curves, Document& out) {
  std::vector<Series> all;
  for (const CurveRecord& curve : curves)
    all.push_back({curve.policy, as_reals(curve.frames), as_reals(curve.faults)});
  out.chart(draw_chart(all, "frames", "faults", out.chart_width));
}

/// The share of the pages, if any of the curves is an estimate.
std::optional<double> sample_in(CurvesOnInput curves) {
  for (const CurveRecord& curve : curves) {
    if (curve.sample) return curve.sample;
  }
  return std::nullopt;
}

/// The faults at one size, and for an estimate its bounds.
Words cells_at(const CurveRecord& curve, std::size_t size) {
  if (!curve.sample) return {cell(curve.faults[size])};
  return {cell(curve.faults[size]), cell(curve.faults_low[size]), cell(curve.faults_high[size])};
}

/// The first size from which no curve changes.
std::size_t flat_from(CurvesOnInput curves) {
  std::size_t size = curves.front().frames.size() - 1;
  const auto is_level = [&](const CurveRecord& curve) {
    const auto same = [&](const auto& counts) {
      return counts.empty() || counts[size - 1] == counts[size];
    };
    return same(curve.faults) && same(curve.faults_low) && same(curve.faults_high);
  };
  while (size > 0 && std::ranges::all_of(curves, is_level)) --size;
  return size;
}

void show_faults(CurvesOnInput curves, Document& out) {
  constexpr std::size_t most_rows = 80;
  const std::vector<std::uint32_t>& frames = curves.front().frames;
  Rows rows{{"frames"}};
  for (const CurveRecord& curve : curves) {
    rows[0].push_back(curve.policy);
    if (curve.sample) rows[0].insert(rows[0].end(), {"low", "high"});
  }

  const auto add_row = [&](std::size_t i) {
    rows.push_back({cell(frames[i])});
    for (const CurveRecord& curve : curves) {
      for (const std::string& text : cells_at(curve, i)) rows.back().push_back(text);
    }
  };
  const std::size_t last = flat_from(curves);  // One row stands for all sizes from here on.
  const bool thinned = last >= most_rows;
  for (std::size_t i = 0; i < last; i += thinned ? 1 + i / 3 : 1) add_row(i);
  add_row(last);
  if (last + 1 < frames.size()) rows.back().front() += ".." + cell(frames.back());

  out.table(rows);
  if (thinned)
    out.paragraph(
        fmt::format("These are some of {} sizes. All are in the CSV and the JSON.", frames.size()));
}

void show_anomalies(const CurveRecord& curve, Document& out) {
  constexpr std::size_t most_listed = 20;
  const std::size_t count = curve.anomalies.size();
  std::vector<std::uint32_t> listed = curve.anomalies;
  listed.resize(std::min(count, most_listed));

  const std::string rest = count > most_listed ? fmt::format(" ... ({} sizes)", count) : "";
  out.paragraph(
      fmt::format("Belady's anomaly: {} faults more than with the size before, at {}{} frames.",
                  curve.policy, cell(listed), rest));
}

void show_findings(CurvesOnInput curves, Document& out) {
  if (const auto sample = sample_in(curves))
    out.paragraph(fmt::format(
        "Faults with a low and a high are estimates, from a sample of {:g}% of the pages. The true "
        "counts are likely to lie between the two.",
        100 * *sample));

  TableWriter matches;
  for (const CurveRecord& curve : curves) {
    if (!curve.anomalies.empty()) show_anomalies(curve, out);
    for (const OptMatch& match : curve.matches_opt) {
      matches.start_row();
      matches.add("policy", curve.policy);
      matches.add("h", match.opt_frames);
      matches.add("OPT's faults", match.opt_faults);
      matches.add("fewest frames that match", match.frames);
    }
  }
  out.table(matches.rows());
}

void show_locality(const LocalityRecord& locality, Document& out) {
  constexpr std::uint64_t longest_bar = 50;
  Rows rows{{"distance", "references", ""}};
  const auto add = [&](const std::string& label, std::uint64_t count) {
    rows.push_back(
        {label, cell(count), std::string(longest_bar * count / locality.references, '#')});
  };
  for (const auto& [from, to, references] : locality.reuse_distances)
    add(from == to ? cell(to) : fmt::format("{}..{}", from, to), references);
  add("first use", locality.first_uses);

  out.heading(
      fmt::format("Reuse distances, in distinct pages, over {} pages", locality.distinct_pages));
  out.table(rows);
  out.blocks.back().ends_in_bars = true;

  constexpr std::size_t fewest_to_draw = 8;
  const auto& [tau, times, sizes] = locality.working_set;
  if (times.size() < fewest_to_draw) return;
  const Series series{fmt::format("Working-set size, tau = {}", tau), as_reals(times),
                      as_reals(sizes)};
  out.chart(draw_chart({series}, "time", "pages", out.chart_width));
}

}  // namespace

void show(const FaultCurves& curves, Document& out) {
  const InputNames names(curves.inputs);
  for (std::size_t i = 0; i < curves.inputs.size(); ++i) {
    const CurveInput& input = curves.inputs[i];
    if (curves.inputs.size() > 1) out.heading(names.title(input));

    show_chart(curves.on_input(i), out);
    show_faults(curves.on_input(i), out);
    show_findings(curves.on_input(i), out);
    if (input.locality) show_locality(*input.locality, out);
  }
}

void csv_rows(const CurveRecord& curve, const RowTaker& take) {
  Json row = flat_fields(curve);
  for (std::size_t i = 0; i < curve.frames.size(); ++i) {
    row["frames"] = curve.frames[i];
    row["faults"] = curve.faults[i];
    row["anomaly"] = std::ranges::binary_search(curve.anomalies, curve.frames[i]);
    if (curve.sample) {
      row["faults_low"] = curve.faults_low[i];
      row["faults_high"] = curve.faults_high[i];
    }
    take(row);
  }
}

Figures figures_of(const FaultCurves& curves) {
  const InputNames names(curves.inputs);
  Figures figures;
  for (std::size_t i = 0; i < curves.inputs.size() && figures.size() < most_figures; ++i) {
    const CurveInput& input = curves.inputs[i];
    const std::string which = curves.inputs.size() > 1 ? ": " + names.title(input) : "";

    std::vector<Line> lines;
    for (const CurveRecord& curve : curves.on_input(i))
      lines.push_back(
          line_through(curve.policy, points_of(curve.frames, curve.faults), curve.anomalies));
    const bool estimated = sample_in(curves.on_input(i)).has_value();
    add_chart({"Faults against frames" + which, "frames",
               estimated ? "faults, estimated" : "faults", lines},
              XAxis::sizes, figures);

    if (!input.locality || input.locality->working_set.times.size() < 2) continue;
    const auto& [tau, times, sizes] = input.locality->working_set;
    const Line line = line_through(fmt::format("tau = {}", tau), points_of(times, sizes));
    add_chart({"Working-set size" + which, "references", "pages", {line}}, XAxis::counts, figures);
  }
  return figures;
}

}  // namespace pagelab
