// From what the simulator found to the fields of JSON results.
#pragma once

#include <string>
#include <vector>

#include "analysis/comparison.hpp"
#include "lab/json.hpp"

namespace pagelab {

/// A number, or a string if pages have names.
Json page_json(Page page, const Legend& legend);

/// With several processes, such as "parent:3".
Json owned_page_json(const PageOf& page, const Legend& legend);

/// Such as "1 2w 3".
std::string reference_string(const std::vector<Reference>& references, const Legend& legend = {});

/// `policy`, `frames` and, if there is one, `opt_frames`.
Json matchup_json(const Matchup& of);

Json comparison_json(const Comparison& result, const KernelConfig& config, const Legend& legend);
Json step_json(const Step& step, const KernelConfig& config, const Legend& legend);
/// Adds `frames`, and what the policy knows.
void add_snapshot(const Snapshot& snapshot, const Legend& legend, Json& json);
/// What a picture of the machine needs besides: the address's fields, the page tables and swap.
void add_machinery(const Step& step, const MmuConfig& mmu, const Legend& legend, Json& json);
/// The address cut into one index for each level, and the offset.
Json fields_json(const Reference& access, const MmuConfig& mmu);
Json walk_json(const Lookup& lookup, const MmuConfig& mmu);

/// What the kernel did about a step, in words.
std::string explanation(const Step& step);

/// `first`, followed by the fields of `second`.
Json joined(Json first, const Json& second);

}  // namespace pagelab
