#pragma once

#include <boost/config.hpp>
#include <cstdint>
#include <span>
#include <vector>

namespace pagelab {

/// Odds are exact as multiples of one small unit, and their sums outgrow 64 bits.
using Wide = boost::int128_type;

/// A directed graph whose edges cost each of two sides something. Node 0 leads to every node.
struct Graph {
  using Node = std::uint32_t;

  struct Edge {
    Node to = 0;
    std::uint16_t ours = 0;  // Its place in `costs`.
    bool theirs = false;     // They pay 0 or 1.
  };

  /// Edge number `choice` of those that leave `from`.
  struct Hop {
    Node from = 0;
    std::uint32_t choice = 0;
  };
  using Path = std::vector<Hop>;

  std::vector<Wide> costs;  // What we can pay. The first is 0, and the last is one whole fault.
  std::vector<Edge> edges;
  std::vector<std::size_t> ends{0};  // The edges of node n are those from ends[n] to ends[n + 1].

  std::size_t size() const { return ends.size() - 1; }
  std::span<const Edge> leaving(Node node) const {
    return std::span(edges).subspan(ends[node], ends[node + 1] - ends[node]);
  }
  const Edge& edge(Hop hop) const { return edges[ends[hop.from] + hop.choice]; }
};

struct WorstCycle {
  Graph::Path approach;  // From node 0 to the cycle.
  Graph::Path cycle;
  Wide ours = 0;
  std::int64_t theirs = 0;
};

/// A short cycle with the greatest ratio of our cost to theirs. If theirs is 0, it is unbounded.
/// If we pay nothing on any cycle, it is empty.
WorstCycle find_worst_cycle(const Graph& graph);

}  // namespace pagelab
