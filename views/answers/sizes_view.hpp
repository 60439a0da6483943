// The sums about a page table, worked as a textbook would.
#pragma once

#include "lab/records/table_sizes.hpp"
#include "views/document.hpp"

namespace pagelab {

/// One line of working.
struct Sum {
  std::string quantity;
  std::string working;  // It ends in the value.
  double value = 0;
  bool is_asked = true;  // If not, it is a step on the way to the next.
};

std::vector<Sum> sums_of(const TableSizes& sizes);

/// The same with the worst case and the inverted table, for which a quiz does not ask.
std::vector<Sum> all_sums_of(const TableSizes& sizes);

std::vector<Sum> sums_of(const AccessTime& time);
Rows rows_of(const std::vector<Sum>& sums);

}  // namespace pagelab
