#include "views/view.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <span>

#include "views/answers/figures.hpp"
#include "views/forms/chart.hpp"

namespace pagelab {

namespace {

using Curves = std::span<const Json>;

void show_chart(Curves curves, std::size_t width, Document& out) {
  std::vector<Series> all;
  for (const Json& curve : curves)
    all.push_back({curve["policy"], curve["frames"], curve["faults"]});
  out.chart(draw_chart(all, "frames", "faults", width));
}

void show_faults(Curves curves, Document& out) {
  constexpr std::size_t most_rows = 80;
  const Json& frames = curves.front()["frames"];
  std::vector<Words> rows{{"frames"}};
  for (const Json& curve : curves) rows[0].push_back(curve["policy"]);
  const auto is_flat_after = [&](std::size_t i) {
    return i + 1 < frames.size() && std::ranges::all_of(curves, [&](const Json& curve) {
             return curve["faults"][i + 1] == curve["faults"][i];
           });
  };
  std::size_t flat_from = frames.size() - 1;  // One row stands for all sizes from here on.
  while (flat_from > 0 && is_flat_after(flat_from - 1)) --flat_from;
  const bool thinned = flat_from >= most_rows;
  const auto add_row = [&](std::size_t i) {
    rows.push_back({text_of(frames[i])});
    for (const Json& curve : curves) rows.back().push_back(text_of(curve["faults"][i]));
  };
  for (std::size_t i = 0; i < flat_from; i += 1 + (thinned ? i / 3 : 0)) add_row(i);
  add_row(flat_from);
  if (flat_from + 1 < frames.size()) rows.back().front() += ".." + text_of(frames.back());
  out.table(rows);
  if (thinned)
    out.paragraph(
        fmt::format("These are some of {} sizes. All are in --format csv or json.", frames.size()));
}

void show_findings(Curves curves, Document& out) {
  if (curves.front().contains("sample"))
    out.paragraph(fmt::format("These faults are estimates, from a sample of {:g}% of the pages.",
                              100 * curves.front()["sample"].get<double>()));
  Json matches = Json::array();
  for (const Json& curve : curves) {
    const Json& anomalies = curve["anomalies"];
    const Json first(anomalies.begin(),
                     anomalies.begin() + std::min<std::ptrdiff_t>(std::ssize(anomalies), 20));
    if (!anomalies.empty()) {
      out.paragraph(
          fmt::format("Belady's anomaly: {} faults more than with the size before, at {}{} frames.",
                      text_of(curve["policy"]), cell_of(first),
                      first == anomalies ? "" : fmt::format(" ... ({} sizes)", anomalies.size())));
    }
    for (Json match : curve.value("matches_opt", Json::array())) {
      match["policy"] = curve["policy"];
      matches.push_back(match);
    }
  }
  out.table(tabulate(matches, {{"policy", "policy"},
                               {"opt_frames", "h"},
                               {"opt_faults", "OPT's faults"},
                               {"frames", "fewest frames that match"}}));
}

void show_locality(const Json& locality, std::size_t width, Document& out) {
  out.heading(fmt::format("Reuse distances, in distinct pages, over {} pages",
                          text_of(locality["distinct_pages"])));
  std::vector<Words> rows{{"distance", "references", ""}};
  const auto add = [&](const std::string& label, double count) {
    rows.push_back(
        {label, fmt::format("{:.0f}", count),
         std::string(static_cast<std::size_t>(50 * count / locality["references"].get<double>()),
                     '#')});
  };
  for (const Json& bin : locality["reuse_distances"]) {
    add(bin["from"] == bin["to"] ? text_of(bin["to"])
                                 : text_of(bin["from"]) + ".." + text_of(bin["to"]),
        bin["references"]);
  }
  add("first use", locality["first_uses"]);
  out.table(rows);
  const Json& sizes = locality["working_set"];
  if (sizes["times"].size() < 8) return;
  out.chart(draw_chart(
      {{"Working-set size, tau = " + text_of(sizes["tau"]), sizes["times"], sizes["sizes"]}},
      "time", "pages", width));
}

/// The curves on input number `i`.
Curves curves_on(const Json& answer, std::size_t i) {
  const auto& results = answer["results"].get_ref<const Json::array_t&>();
  const std::size_t policies = results.size() / answer["inputs"].size();
  return Curves(results).subspan(i * policies, policies);
}

void show_curves(const Json& answer, std::size_t width, Document& out) {
  const Json& inputs = answer["inputs"];
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const Curves curves = curves_on(answer, i);
    if (inputs.size() > 1) out.heading(title_among(inputs[i], inputs));
    show_chart(curves, width, out);
    show_faults(curves, out);
    show_findings(curves, out);
    if (inputs[i].contains("reuse_distances")) show_locality(inputs[i], width, out);
  }
}

void curve_rows(const Json& curve, const RowTaker& take) {
  Json row = flat_fields(curve);
  const Json& faults = curve["faults"];
  for (std::size_t i = 0; i < faults.size(); ++i) {
    row["frames"] = curve["frames"][i];
    row["faults"] = faults[i];
    row["anomaly"] = i > 0 && faults[i] > faults[i - 1] && !curve.contains("sample");
    take(row);
  }
}

Json curve_figures(const Json& answer) {
  const Json& inputs = answer["inputs"];
  Json figures = Json::array();
  for (std::size_t i = 0; i < inputs.size() && figures.size() < most_figures; ++i) {
    const std::string which = inputs.size() > 1 ? ": " + title_among(inputs[i], inputs) : "";
    Json all;
    for (const Json& curve : curves_on(answer, i))
      all.push_back(
          series_of(curve["policy"], curve["frames"], curve["faults"], curve["anomalies"]));
    const bool estimated = curves_on(answer, i).front().contains("sample");
    add_chart(figures, "Faults against frames" + which, "frames",
              estimated ? "faults, estimated" : "faults", all);

    const Json sizes = inputs[i].value("working_set", Json());
    if (sizes.is_null() || sizes["times"].size() < 2) continue;
    add_chart(
        figures, "Working-set size" + which, "references", "pages",
        Json::array({series_of("tau = " + text_of(sizes["tau"]), sizes["times"], sizes["sizes"])}));
  }
  return figures;
}

}  // namespace

const View curve_view{show_curves, curve_rows, curve_figures};

}  // namespace pagelab
