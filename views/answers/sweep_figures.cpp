#include "views/answers/sweep_figures.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "views/table.hpp"

namespace pagelab {
namespace {

constexpr const char* ratios_title = "Ratio and proven bound";

double value_of(Along x, const RunName& run) {
  switch (x) {
    case Along::frames: return run.frames;
    case Along::opt_frames: return run.opt_frames.value_or(0);
    case Along::page_size: return static_cast<double>(raw(run.page_size.value_or(Bytes{})));
    default: return static_cast<double>(run.process_count.value_or(0));
  }
}

struct NamedData {
  std::string name;
  Data data = {};
};

/// The results that differ only in `free` or in h, under a name for what they share.
std::vector<NamedData> grouped(const Data& data, Along free) {
  Data blurred = data;
  for (Datum& datum : blurred) {
    datum.opt_frames.reset();
    if (free == Along::frames) datum.frames = 0;
    if (free == Along::page_size) datum.page_size.reset();
    if (free == Along::process_count) datum.process_count.reset();
  }
  const Words names = names_among(blurred);

  std::vector<NamedData> groups;
  std::map<std::string, std::size_t> positions;
  for (std::size_t i = 0; i < data.size(); ++i) {
    const auto [entry, is_new] = positions.try_emplace(names[i], groups.size());
    if (is_new) groups.push_back({names[i]});
    groups[entry->second].data.push_back(data[i]);
  }
  return groups;
}

/// The bound at the sizes between those that were run too, since it is far from straight.
Line bound_line(Along x, const NamedData& group) {
  constexpr std::uint32_t points_per_doubling = 16;
  const Datum& any = group.data.front();
  const bool h_is_k = x == Along::frames && varies(group.data, &RunName::opt_frames);

  std::set<double> sizes;
  for (const Datum& datum : group.data) sizes.insert(value_of(x, datum));
  const double first = *sizes.begin();
  const double span = *sizes.rbegin() - first;
  for (std::uint32_t gap = 0; gap < span; gap += 1 + gap / points_per_doubling)
    sizes.insert(x == Along::frames ? first + gap : first + span - gap);

  Line line{group.name};
  for (const double size : sizes) {
    const double k = x == Along::frames ? size : any.frames;
    const double h = x == Along::opt_frames || h_is_k ? size : *any.opt_frames;
    if (const auto bound = any.bound_at(h, k)) line.points.emplace_back(size, *bound);
  }
  return line;
}

/// Policies that share a bound share its line.
std::vector<Line> bounds_over(Along x, const Data& ratios) {
  std::vector<Line> bounds;
  for (const NamedData& group : grouped(ratios, x)) {
    if (!group.data.front().bound) continue;

    const Line line = bound_line(x, group);
    const auto twin = std::ranges::find(bounds, line.points, &Line::points);
    if (twin != bounds.end()) {
      twin->name += ", " + line.name;
    } else {
      bounds.push_back({.name = "bound of " + line.name, .points = line.points, .limit = true});
    }
  }
  return bounds;
}

}  // namespace

Words names_among(const Data& data) {
  const InputNames inputs(data);
  const bool with_k = varies(data, &RunName::frames);
  const bool with_h = varies(data, &RunName::opt_frames);

  Words names;
  for (const Datum& datum : data) {
    Words parts;
    if (const std::string input = inputs.title(Labels(datum)); !input.empty())
      parts.push_back(input);
    parts.push_back(datum.policy);
    if (with_k) parts.push_back(fmt::format("k = {}", datum.frames));
    if (with_h) parts.push_back(fmt::format("h = {}", datum.opt_frames.value_or(0)));
    names.push_back(join(parts, ", "));
  }
  return names;
}

Datum ratio_datum(const RunName& run, std::optional<double> ratio, const std::string& text,
                  const BoundCurve& bound_at) {
  return {run, ratio, text, bound_at ? bound_at(*run.opt_frames, run.frames) : std::nullopt,
          bound_at};
}

std::vector<Line> lines_over(Along x, const Data& data, bool ring_rises) {
  std::vector<Line> lines;
  for (const NamedData& group : grouped(data, x)) {
    std::map<double, double> values;
    for (const Datum& datum : group.data) {
      if (datum.value) values[value_of(x, datum)] = *datum.value;
    }
    if (values.size() < 2) continue;

    const std::vector<Point> points(values.begin(), values.end());
    std::vector<std::uint32_t> rises;
    for (std::size_t i = 1; ring_rises && i < points.size(); ++i) {
      if (points[i].second > points[i - 1].second)
        rises.push_back(static_cast<std::uint32_t>(points[i].first));
    }
    lines.push_back(line_through(group.name, points, rises));
  }
  return lines;
}

void add_bars(const std::string& title, const Data& data, Figures& figures) {
  if (data.empty() || data.size() > most_series) return;

  const Words names = names_among(data);
  BarChart chart{title};
  for (std::size_t i = 0; i < data.size(); ++i)
    chart.bars.push_back({names[i], data[i].value, data[i].text, data[i].bound});
  figures.emplace_back(std::move(chart));
}

HeatMap ratio_grid(const std::string& title, const Data& ratios, const std::string& corner) {
  std::set<std::uint32_t> ks;
  std::map<std::uint32_t, std::map<std::uint32_t, OrNull<HeatCell>>> by_h;
  for (const Datum& datum : ratios) {
    by_h[*datum.opt_frames][datum.frames] =
        HeatCell{datum.value, datum.text, datum.bound ? "bound " + cell(*datum.bound) : "no bound"};
    ks.insert(datum.frames);
  }

  constexpr double hot_ratio = 1.5;
  HeatMap grid{title, corner, hot_ratio};
  for (const std::uint32_t k : ks) grid.columns.push_back(fmt::format("k = {}", k));
  for (auto& [h, by_k] : by_h) {
    grid.lines.push_back({fmt::format("h = {}", h), {}});
    for (const std::uint32_t k : ks) grid.lines.back().cells.push_back(by_k[k]);
  }
  return grid;
}

void add_ratios(const Data& ratios, Figures& figures) {
  const bool by_k = varies(ratios, &RunName::frames);
  const bool by_h = varies(ratios, &RunName::opt_frames);
  if (!by_k && !by_h) return add_bars(ratios_title, ratios, figures);

  const auto h_is_k = [](const Datum& datum) { return datum.opt_frames == datum.frames; };
  if (by_k && by_h && !std::ranges::all_of(ratios, h_is_k)) {
    for (const auto& [name, data] : grouped(ratios, Along::frames)) {
      if (figures.size() < most_figures && data.size() <= most_points)
        figures.emplace_back(ratio_grid(fmt::format("{}: {}", ratios_title, name), data));
    }
    return;
  }

  const Along x = by_k ? Along::frames : Along::opt_frames;
  std::vector<Line> lines = lines_over(x, ratios);
  for (const Line& bound : bounds_over(x, ratios)) lines.push_back(bound);
  add_chart({ratios_title, by_k ? "frames of the policy, k" : "frames of OPT, h",
             "faults / OPT's faults", lines},
            XAxis::sizes, figures);
}

}  // namespace pagelab
