// From what the simulator found to the records of an answer.
#pragma once

#include "analysis/comparison.hpp"
#include "analysis/speed/stopwatch.hpp"
#include "lab/records/replays.hpp"

namespace pagelab {

PageLabel label_of(Page page, const Legend& legend);
/// With several processes, such as "parent:3".
PageLabel label_of(const PageOf& page, const Legend& legend);

/// Such as "1 2w 3".
std::string reference_string(const std::vector<Reference>& references, const Legend& legend = {});

BoundCurve bound_curve(const PolicyChoice& policy);
RunName run_name(const Labels& labels, const Matchup& of);
RunRecord run_record(const Labels& labels, const Comparison& result, const KernelConfig& config,
                     const Legend& legend);
Throughput throughput_of(const std::vector<Lap>& repeats);

StepRecord step_record(const Step& step, const KernelConfig& config, const Legend& legend);
Moment moment_of(const Snapshot& snapshot, const Legend& legend);
Machinery machinery_of(const Step& step, const KernelConfig& config, const Legend& legend);

/// The address cut into one index for each level, and the offset.
std::vector<AddressField> fields_of(const Reference& access, const MmuConfig& mmu);
std::vector<WalkLevel> walk_of(const Lookup& lookup, const MmuConfig& mmu);

/// What the kernel did about a step, in words.
std::string explanation(const Step& step);

}  // namespace pagelab
