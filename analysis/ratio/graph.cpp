#include "analysis/ratio/graph.hpp"

#include <algorithm>
#include <deque>
#include <optional>
#include <utility>

namespace pagelab {

// Boost.Graph's cycle-ratio search works in floating point and cannot take cycles that cost
// nothing, which every hit makes. This search is in integers, and ends with a proof.
namespace {

using Node = Graph::Node;
constexpr Node nobody = UINT32_MAX;

/// An edge gains if it pulls a cycle's ratio above that of `mark`.
Wide gain(const Graph& graph, const Graph::Edge& edge, const WorstCycle& mark) {
  return graph.costs[edge.ours] * mark.theirs - (edge.theirs ? mark.ours : 0);
}

WorstCycle measure(const Graph& graph, Graph::Path cycle) {
  WorstCycle found{{}, std::move(cycle)};
  for (const Graph::Hop& hop : found.cycle) {
    found.ours += graph.costs[graph.edge(hop).ours];
    found.theirs += graph.edge(hop).theirs ? 1 : 0;
  }
  return found;
}

/// The worst of the cycles that the `parents` form, if any.
std::optional<WorstCycle> cycle_among(const Graph& graph, const Graph::Path& parents) {
  std::optional<WorstCycle> worst;
  std::vector<Node> reached_from(graph.size(), nobody);
  for (Node start = 0; start < graph.size(); ++start) {
    Node node = start;
    for (; node != nobody && reached_from[node] == nobody; node = parents[node].from)
      reached_from[node] = start;
    if (node == nobody || reached_from[node] != start) continue;
    Graph::Path cycle{parents[node]};
    while (cycle.back().from != node) cycle.push_back(parents[cycle.back().from]);
    std::ranges::reverse(cycle);
    WorstCycle found = measure(graph, std::move(cycle));
    if (!worst || found.ours * worst->theirs > worst->ours * found.theirs) worst = std::move(found);
  }
  return worst;
}

/// Bellman-Ford for the greatest gain. It finds a cycle worse than `mark`, or else settles on
/// `potentials` that no edge can raise, which proves that there is none.
std::optional<WorstCycle> worse_than(const Graph& graph, const WorstCycle& mark,
                                     std::vector<Wide>& potentials) {
  potentials.assign(graph.size(), 0);
  Graph::Path parents(graph.size(), {nobody, 0});
  std::vector<bool> pending(graph.size(), true);
  for (bool changed = true; std::exchange(changed, false);) {
    for (Node node = 0; node < graph.size(); ++node) {
      if (!pending[node]) continue;
      pending[node] = false;
      for (std::uint32_t choice = 0; const Graph::Edge& edge : graph.leaving(node)) {
        const Wide reached = potentials[node] + gain(graph, edge, mark);
        if (reached > potentials[edge.to]) {
          potentials[edge.to] = reached;
          parents[edge.to] = {node, choice};
          pending[edge.to] = changed = true;
        }
        ++choice;
      }
    }
    if (auto cycle = cycle_among(graph, parents)) return cycle;
  }
  return std::nullopt;
}

/// A shortest path over `allowed` edges. With `costly`, one on which we pay something.
template <class Allowed>
Graph::Path shortest(const Graph& graph, Node from, Node to, bool costly, const Allowed& allowed) {
  // The search runs over 2n + (whether we have paid).
  const Node start = 2 * from + (costly ? 0 : 1);
  Graph::Path parents(2 * graph.size(), {nobody, 0});
  parents[start].from = start;
  for (std::deque<Node> queue{start}; parents[2 * to + 1].from == nobody; queue.pop_front()) {
    const Node at = queue.front();
    for (std::uint32_t choice = 0; const Graph::Edge& edge : graph.leaving(at / 2)) {
      const Node next = 2 * edge.to + (edge.ours > 0 ? 1 : at % 2);
      if (parents[next].from == nobody && allowed(at / 2, edge)) {
        parents[next] = {at, choice};
        queue.push_back(next);
      }
      ++choice;
    }
  }
  Graph::Path path;
  for (Node at = 2 * to + 1; at != start; at = parents[at].from)
    path.push_back({parents[at].from / 2, parents[at].choice});
  std::ranges::reverse(path);
  return path;
}

}  // namespace

WorstCycle find_worst_cycle(const Graph& graph) {
  WorstCycle worst{{}, {}, 0, 1};
  std::vector<Wide> potentials;
  while (auto worse = worse_than(graph, worst, potentials)) worst = std::move(*worse);
  if (worst.cycle.empty()) return worst;

  // Every cycle of edges that just keep up with the potentials has the same ratio. Take a short
  // one.
  const WorstCycle mark = worst;
  const auto keeps_up = [&](Node from, const Graph::Edge& edge) {
    return potentials[from] + gain(graph, edge, mark) == potentials[edge.to];
  };
  for (const Graph::Hop& hop :
       std::span(mark.cycle).first(std::min<std::size_t>(mark.cycle.size(), 16))) {
    Graph::Path cycle = shortest(graph, hop.from, hop.from, true, keeps_up);
    if (cycle.size() < worst.cycle.size()) worst = measure(graph, std::move(cycle));
  }
  std::ranges::rotate(worst.cycle, std::ranges::min_element(worst.cycle, {}, &Graph::Hop::from));
  worst.approach = shortest(graph, 0, worst.cycle.front().from, false,
                            [](Node, const Graph::Edge&) { return true; });
  return worst;
}

}  // namespace pagelab
