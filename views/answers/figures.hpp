// What a page draws, as JSON. A figure is a chart of `series`, or a grid of `cells`.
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

/// For each policy, its ratio and its bound at each (h,k).
void add_ratio_grids(Json& figures, const Json& results);

}  // namespace pagelab
