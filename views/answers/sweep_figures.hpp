// Figures of one quantity over the results of a sweep.
#pragma once

#include "lab/records/runs.hpp"
#include "views/figures.hpp"

namespace pagelab {

/// The quantity in one result.
struct Datum : RunName {
  std::optional<double> value;  // None if it is unbounded, or has no meaning.
  std::string text;
  std::optional<double> bound = {};
  BoundCurve bound_at = {};
};
using Data = std::vector<Datum>;

Datum ratio_datum(const RunName& run, std::optional<double> ratio, const std::string& text,
                  const BoundCurve& bound_at);

enum class Along : std::uint8_t { frames, opt_frames, page_size, process_count };

/// One line for each group of results that differ in `x` alone.
std::vector<Line> lines_over(Along x, const Data& data, bool ring_rises = false);

/// One bar for each of a few results.
void add_bars(const std::string& title, const Data& data, Figures& figures);

/// h down and k across.
HeatMap ratio_grid(const std::string& title, const Data& ratios,
                   const std::string& corner = "ratio");

/// The ratios beside their bounds, as bars, lines or grids: whichever suits the sweep.
void add_ratios(const Data& ratios, Figures& figures);

/// Such as "lru, k = 3": its policy, and whatever else differs among them.
Words names_among(const Data& data);

}  // namespace pagelab
