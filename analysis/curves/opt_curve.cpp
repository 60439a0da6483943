// A reuse lasts from a reference to the next one of its page, and is a hit if the page keeps its
// frame all that while. OPT's hits with k frames are among its hits with more (Mattson and others,
// 1970). So one run at a middle size splits the reuses in two: smaller sizes need look only at
// those that hit, and larger sizes only at those that missed.
#include "analysis/curves/opt_curve.hpp"

#include <algorithm>
#include <cmath>

#include "support/containers/bit_tree.hpp"
#include "support/wide_vectors.hpp"

namespace pagelab {

namespace {

/// The start or the end of a reuse.
struct Edge {
  std::uint32_t reuse;  // A reuse is known by the time at which it ends.
  std::uint32_t starts : 1;
  /// The most frames that are spoken for between this edge and the next: one for the reference in
  /// hand, and one for each reuse that is sure to hit. It is 0 if no reference lies between.
  std::uint32_t taken : 31;
};
using Edges = LargeVector<Edge>;

class Splitter {
 public:
  Splitter(std::uint32_t references, std::uint64_t warmup) : hits_(references), warmup_(warmup) {}

  /// Takes the hits among `edges` off the `faults` for each number of `frames`.
  void solve(Edges edges, std::span<const std::uint32_t> frames, std::span<std::uint64_t> faults) {
    while (!edges.empty() && !frames.empty()) {
      // Most reuses are short, so the middle of a log scale halves the work best.
      const auto middle =
          static_cast<std::uint32_t>(std::sqrt(1.0 * frames.front() * frames.back()));
      const auto smaller =
          static_cast<std::size_t>(std::ranges::lower_bound(frames, middle) - frames.begin());
      const std::size_t misses = run(edges, frames[smaller]);
      auto [missed, counted_hits] = split(edges, misses);
      for (std::uint64_t& count : faults.subspan(smaller)) count -= counted_hits;
      solve(std::move(missed), frames.subspan(smaller + 1), faults.subspan(smaller + 1));
      frames = frames.first(smaller);
      faults = faults.first(smaller);
    }
  }

 private:
  /// Belady's rule: when frames run short, give up the reuse that ends last. Returns how often.
  PAGELAB_WIDE_VECTORS std::size_t run(const Edges& edges, std::uint32_t frames) {
    std::size_t misses = 0;
    std::uint32_t under_way = 0;
    for (const Edge edge : edges) {
      if (edge.starts) hits_.insert(edge.reuse);
      under_way += edge.starts ? 1 : hits_.contains(edge.reuse) ? -1 : 0;
      for (; under_way + edge.taken > frames && edge.taken > 0; --under_way, ++misses)
        hits_.erase(hits_.largest());
    }
    return misses;
  }

  /// Leaves the hits in `edges`. Returns the misses, and the number of hits after the warm-up.
  PAGELAB_WIDE_VECTORS std::pair<Edges, std::uint64_t> split(Edges& edges, std::size_t misses) {
    Edges missed;
    missed.reserve(2 * misses);
    std::size_t kept = 0;
    std::uint32_t hits_under_way = 0;
    std::uint64_t counted_hits = 0;
    for (const Edge edge : edges) {
      if (!hits_.contains(edge.reuse)) {
        missed.push_back({edge.reuse, edge.starts, 0});
      } else {
        edges[kept++] = edge;
        hits_under_way += edge.starts ? 1 : -1;
        counted_hits += edge.starts & (edge.reuse > warmup_ ? 1 : 0);
      }
      if (kept > 0) raise(edges[kept - 1], edge.taken);
      if (!missed.empty()) raise(missed.back(), edge.taken > 0 ? edge.taken + hits_under_way : 0);
    }
    edges.resize(kept);
    hits_.clear();
    return {std::move(missed), counted_hits};
  }

  static void raise(Edge& edge, std::uint32_t taken) {
    edge.taken = std::max<std::uint32_t>(edge.taken, taken);
  }

  BitTree hits_;  // The reuses that have started in this run, and have not been given up.
  std::uint64_t warmup_;
};

}  // namespace

std::vector<std::uint64_t> opt_curve(const Future& future, std::span<const std::uint32_t> frames,
                                     std::uint64_t warmup) {
  const auto references = static_cast<std::uint32_t>(future.next.size());
  std::uint64_t most_faults = references - warmup;
  std::vector<bool> ends_reuse(references + 1);
  Edges edges;
  edges.reserve(2 * future.next.size());
  for (std::uint32_t now = 1; now <= references; ++now) {
    if (ends_reuse[now]) edges.push_back({now, 0, 0});
    if (!edges.empty()) edges.back().taken = 1;
    const std::uint32_t next = future.next[now - 1];
    if (next == now + 1) {
      most_faults -= next > warmup ? 1 : 0;  // A repeat always hits.
    } else if (next != Future::never) {
      ends_reuse[next] = true;
      edges.push_back({next, 1, 0});
    }
  }
  std::vector<std::uint64_t> faults(frames.size(), most_faults);
  Splitter(references, warmup).solve(std::move(edges), frames, faults);
  return faults;
}

}  // namespace pagelab
