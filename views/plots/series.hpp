// Sorts results of any kind into series, along the keys that were swept.
#pragma once

#include "views/view.hpp"

namespace pagelab {

/// The fields of one result, or of one size of a curve.
using FlatResults = std::vector<Json>;

FlatResults flat_results(const Findings& findings);

/// Whether the field tells results apart, as `policy` does, rather than measures them.
bool is_naming_field(const std::string& field);

/// A swept key's value, or a field's. Null if the result has neither.
Json value_in(const Json& result, const std::string& key);

bool differs(const FlatResults& results, const std::string& key);

struct ResultSeries {
  std::string name;
  FlatResults results = {};  // One for each place on the axes.
};

struct SortedResults {
  Words axes;  // At most two. Without any there are no series.
  std::vector<ResultSeries> series;
};

SortedResults sort_into_series(const FlatResults& results);

}  // namespace pagelab
