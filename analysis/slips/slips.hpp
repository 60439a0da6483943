// The one catalogue of what students get wrong. It serves --explain, the hints of grading and the
// audit of a lab.
#pragma once

#include "analysis/conventions.hpp"

namespace pagelab {

/// A mistake that lies outside the choice of victims.
enum class Misstep : std::uint8_t {
  none,
  other_fills,  // They are counted if they should not be, or the other way round.
  other_tlb,    // LRU for FIFO, or the other way round.
  smaller_tlb,
  address_as_page,
  // The rest are about the M bit.
  hit_leaves_clean,
  fault_leaves_clean,
  dirty_survives_load,
  read_cleans,
  always_dirty,
};

/// A run as a student may have done it by mistake.
struct Slip {
  std::string words;  // They follow "right with".
  PolicyChoice policy;
  std::uint32_t frames = 0;
  Misstep misstep = Misstep::none;
  std::string name = words;  // The same for every number of frames.
};

/// The likeliest first. They do not depend on the references.
std::vector<Slip> likely_slips(const Matchup& of, const KernelConfig& config);

/// Whether a run could as well have had so many `frames`.
bool can_have(std::uint32_t frames, const PolicyChoice& policy, const KernelConfig& config);

/// The smallest changes under which a run gives `faults`, in words that follow "right with".
Words conventions_that_give(std::uint64_t faults, Input& input, const Matchup& of, Seed seed);

}  // namespace pagelab
