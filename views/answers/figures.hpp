// What a page draws, as JSON. A figure is a chart of `series`, of `bars`, or a grid of `cells`.
#pragma once

#include "lab/json.hpp"

namespace pagelab {

inline constexpr std::size_t most_figures = 12;

/// A long series keeps evenly spaced points, and for a log axis, points evenly spaced on that.
/// `marked` points are ringed.
Json series_of(const std::string& name, const Json& xs, const Json& ys,
               const Json& marked = Json::array());

/// A chart without series is left out.
void add_chart(Json& figures, const std::string& title, const std::string& x, const std::string& y,
               Json series);

/// One series for each group of results that has several values of the field `x`.
Json swept(const Json& results, const std::string& x, const std::string& y);

/// One bar for each of a few results, with the field `y`. The field `limit` is marked on it.
void add_bars(Json& figures, const Json& results, const std::string& title, const std::string& y,
              const std::string& limit = "");

/// The ratios beside their bounds, as bars, lines or grids: whichever suits the sweep.
void add_ratios(Json& figures, const Json& results);

}  // namespace pagelab
