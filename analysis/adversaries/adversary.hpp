// Inputs made to hurt a policy.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/comparison.hpp"

namespace pagelab {

struct Duel {
  Matchup of;
  Seed seed{};
  std::uint64_t length = 0;  // 0 means long enough to come within 5% of the limit.
};

struct Attack {
  std::vector<Reference> input;
  std::optional<double> predicted_ratio = {};
  std::optional<std::uint64_t> adversary_faults = {};  // If it must serve its own requests.
};

struct Adversary {
  std::string name;
  std::string summary;
  Attack (*attack)(const Duel&);
  bool adaptive = false;  // It watches the very run that is scored.
};

const std::vector<Adversary>& adversaries();

inline constexpr std::uint64_t max_attack_length = 50'000'000;
inline constexpr std::uint32_t max_attack_frames = 256;

/// Checks the duel, and builds the input.
Attack attack(const Adversary& adversary, const Duel& duel);

}  // namespace pagelab
