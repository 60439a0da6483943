#pragma once

#include "mmu/numbered.hpp"
#include "workloads/recording.hpp"

namespace pagelab {

/// A reference string whose pages are numbered from 0, so that many runs can do without hashing.
struct NumberedString {
  LargeVector<Numbered> references;
  std::span<const Page> pages;  // By number.
  std::size_t warmup = 0;       // How many of the references come before counting starts.

  /// The recording must outlive it. Without `repeats`, a page that comes several times in a row is
  /// kept once.
  NumberedString(const Recording& recording, std::uint64_t to_warm_up, bool repeats);

  std::span<const Numbered> uncounted() const { return std::span(references).first(warmup); }
  std::span<const Numbered> counted() const { return std::span(references).subspan(warmup); }
};

}  // namespace pagelab
