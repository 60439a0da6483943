// The same exercise, as other courses would answer it.
#pragma once

#include "analysis/comparison.hpp"

namespace pagelab {

struct Convention {
  std::string words;  // They follow "right with".
  PolicyChoice policy;
};

/// Every other value of its `tie`, `load_bit` and `when` options.
std::vector<Convention> other_conventions(const PolicyChoice& policy);
/// Those, and then the policies that students mix it up with.
std::vector<Convention> likely_mistakes(const PolicyChoice& policy);

}  // namespace pagelab
