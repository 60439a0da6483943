#pragma once

#include "lab/json.hpp"
#include "support/host.hpp"

namespace pagelab {

/// The most results of one sweep.
inline constexpr std::size_t max_results = 100'000;

/// One of N equal shares of a sweep's results. The default is the whole.
struct Shard {
  std::uint64_t index = 1;
  std::uint64_t count = 1;

  static Shard parse(const std::string& text);
  /// Shares are stretches, so that each reads few traces. This is where the share starts.
  std::uint64_t start(std::uint64_t results) const { return results * (index - 1) / count; }
  std::uint64_t end(std::uint64_t results) const { return results * index / count; }
};

/// The whole answer that the shards in `files` would have been.
Json merge_shards(const Words& files, Host& host);

}  // namespace pagelab
