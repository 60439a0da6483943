// The two ways in which the command `translate` turns addresses into physical ones.
#pragma once

#include "lab/answer.hpp"

namespace pagelab {

inline constexpr std::uint64_t most_addresses = 10'000;

/// Through the stated page tables, or else through tables that faults fill.
Answer translate_addresses(Experiment experiment, Host& host);

/// Through the stated table of segments.
Answer translate_segmented(const Experiment& experiment);

}  // namespace pagelab
