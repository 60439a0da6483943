// Short runs, for searches that try many inputs.
#pragma once

#include <string>
#include <vector>

#include "kernel_sim/catalog.hpp"

namespace pagelab {

struct Exercise {
  std::vector<Reference> references;
  std::vector<Page> preload = {};
  std::uint32_t frames = 0;
  Seed seed{};
};

/// What one reference did.
struct Move {
  enum class Kind : std::uint64_t { hit, fill, eviction };

  Kind kind = Kind::hit;
  Page victim{};

  bool operator==(const Move&) const = default;
};

std::vector<Move> play(const PolicyChoice& policy, const Exercise& exercise);

std::size_t faults_in(const std::vector<Move>& moves);

/// The same policy, as other courses define it.
struct Convention {
  std::string words;
  PolicyChoice policy;
};

/// Every other value of its `tie` and `load_bit` options.
std::vector<Convention> other_conventions(const PolicyChoice& policy);

/// Those, and then the policies that students mix it up with.
std::vector<Convention> likely_mistakes(const PolicyChoice& policy);

}  // namespace pagelab
