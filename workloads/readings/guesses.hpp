// The layouts that a table may have.
#pragma once

#include "workloads/readings/places.hpp"

namespace pagelab {

struct Guess {
  Words fields;             // One for each column.
  bool is_sure = false;     // A header names all that it reads, or a known format has this shape.
  std::string format = {};  // That format.
};

/// The published format that `table` has the shape of, whatever its file is called.
std::optional<Guess> known_shape(const ColumnTable& table);

/// The likeliest first. Perhaps none.
std::vector<Guess> guesses_for(const ColumnTable& table, const Context& context);

}  // namespace pagelab
