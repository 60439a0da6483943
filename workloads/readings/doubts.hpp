// Readings that are legal, but may not be what was meant.
#pragma once

#include "workloads/readings/sample.hpp"
#include "workloads/traces/formats.hpp"

namespace pagelab {

struct Doubt {
  std::string message;
  Evidence evidence = Evidence::some;  // If it is strong, another reading is likelier.
  std::vector<Trial> others = {};      // The likeliest first.
};

/// About a `format` that was only detected, and that reads the sample as in `own`. The strongest
/// is first.
std::vector<Doubt> doubts_about(const TraceFormat& format, const Trial& own,
                                const TraceSample& sample);

/// For a text that is one long word, in which each character may be a page.
std::optional<Doubt> doubt_about_run(const TraceSample& sample);

}  // namespace pagelab
