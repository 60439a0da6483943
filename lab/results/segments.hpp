#pragma once

#include "lab/records/replays.hpp"
#include "lab/records/segments.hpp"

namespace pagelab {

SegmentTranslation translation_of(const SegmentedAccess& access, std::uint64_t step,
                                  const SegmentTable& table);

/// The first translations, in the form of a run's steps.
Replay replay_of(const std::vector<SegmentTranslation>& results, const SegmentTable& table);

}  // namespace pagelab
