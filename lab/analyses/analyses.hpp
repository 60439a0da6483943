#pragma once

#include "lab/answer.hpp"

namespace pagelab {

/// The keys that say what the references are, and those that say which of them fault.
inline const std::string input_keys =
    "workload workloads processes copies seed mmu.page_size kernel.quantum kernel.schedule ";
inline const std::string memory_keys =
    "policies write_cost frames preload free_frames hand mmu.levels mmu.address_bits kernel.scope "
    "kernel.allocation kernel.first_touch_dirty kernel.backing_store kernel.backing "
    "kernel.read_ahead kernel.read_around kernel.reclaim_batch kernel.daemon kernel.swap ";

const Analysis& run_analysis();
const Analysis& curve_analysis();
const Analysis& phases_analysis();
const Analysis& adversary_analysis();
const Analysis& ratio_analysis();
const Analysis& translate_analysis();
const Analysis& bench_analysis();
const Analysis& census_analysis();

/// Those that a scenario can name.
const std::vector<const Analysis*>& analyses();

/// What running this scenario does.
const Analysis& analysis_for(const Scenario& scenario);

/// It needs no scenario: `text` names the problem, with its options.
Answer solve_classic(const std::string& text);

}  // namespace pagelab
