// The constructions behind adversaries(). Pages count from 1.
#pragma once

#include <algorithm>
#include <cstdint>

#include "analysis/adversaries/adversary.hpp"

namespace pagelab {

/// Collects requests, and ignores those past the wanted length.
class Requests {
 public:
  /// `enough` is the length for a duel that states none.
  Requests(const Duel& duel, double enough)
      : length_(duel.length != 0 ? duel.length
                                 : static_cast<std::uint64_t>(
                                       std::clamp<double>(enough, 10'000, max_attack_length))) {}

  bool full() const { return input_.size() >= length_; }
  double length() const { return static_cast<double>(length_); }
  void add(std::uint64_t page) {
    if (!full()) input_.push_back(access_to(Page{page}));
  }
  std::vector<Reference> take() { return std::move(input_); }

 private:
  std::uint64_t length_;
  std::vector<Reference> input_;
};

inline double deterministic_limit(const Matchup& of) {
  return static_cast<double>(of.frames) / (of.frames - of.opt_frames + 1);
}

Attack cruel_attack(const Duel& duel);
Attack lookahead_attack(const Duel& duel);
Attack adaptive_online_attack(const Duel& duel);
Attack harmonic_attack(const Duel& duel);

}  // namespace pagelab
