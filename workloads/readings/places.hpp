// Which column says what page is meant, and whether it holds pages or addresses.
#pragma once

#include "workloads/readings/columns.hpp"
#include "workloads/source.hpp"

namespace pagelab {

enum class Evidence : std::uint8_t { none, some, strong };

/// That a column of whole numbers holds addresses, and not pages.
Evidence evidence_of_addresses(const Column& column, const Context& context);

/// The words of a layout that could read a column as pages, the likeliest first.
Words place_words(const Column& column, const Context& context);

struct PlaceColumn {
  std::size_t index = 0;
  std::size_t objections = 0;  // How many signs suggest that it is something else.
};

/// The columns that could say which page is meant, the likeliest first. Perhaps none.
std::vector<PlaceColumn> place_columns(const ColumnTable& table, const Context& context);

}  // namespace pagelab
