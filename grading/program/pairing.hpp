// Which printed line stands for which wanted one, where some are wrong, missing or in another
// order.
#pragma once

#include <vector>

#include "grading/program/output.hpp"

namespace pagelab {

/// Pairs the `wanted` lines of one `kind` with those of the output, as diff would, and adds to
/// `count`. It marks the lines that it has `taken`.
void count_step_lines(const Output& output, const Lines& kind,
                      const std::vector<WantedLine>& wanted, const AnswerKey& key,
                      std::vector<bool>& taken, LineCount& count);

/// Each program keeps its TLB in an order of its own. This puts the lines of each listing of the
/// TLB in the order in which they were printed.
void follow_tlb_order(const Output& output, const AnswerKey& key, std::vector<WantedLine>& wanted);

}  // namespace pagelab
