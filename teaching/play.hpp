// Short runs, for searches that try many inputs.
#pragma once

#include <string>
#include <vector>

#include "analysis/conventions.hpp"

namespace pagelab {

struct Exercise {
  std::vector<Reference> references;
  std::vector<Page> preload = {};
  std::uint32_t frames = 0;
  Seed seed{};
};

/// What one reference did.
struct Move {
  enum class Kind : std::uint8_t { hit, fill, eviction };

  Kind kind = Kind::hit;
  Page victim{};
  Frame frame{};  // The page's, afterwards.
  bool modified = false;

  /// Policies agree if they evict the same pages.
  bool operator==(const Move& other) const { return kind == other.kind && victim == other.victim; }
};

std::vector<Move> play(const PolicyChoice& policy, const Exercise& exercise);

/// The policy's pager at the start. `future` is filled in, and must outlive it.
std::unique_ptr<Pager> pager_for(const PolicyChoice& policy, const Exercise& exercise,
                                 Future& future);

std::size_t faults_in(const std::vector<Move>& moves);

}  // namespace pagelab
