#include "analysis/ratio/ratio.hpp"

#include <boost/integer/common_factor_rt.hpp>
#include <set>

#include "analysis/ratio/automaton.hpp"
#include "analysis/ratio/game.hpp"

namespace pagelab {

namespace {

/// The search trusts a plug-in's description of itself, so that and the witness are tried for real.
void confirm(const ExactRatio& ratio) {
  constexpr std::size_t laps = 20;
  const Witness& witness = ratio.witness;
  const std::unique_ptr<Pager> pager = ratio.of.policy->make(ratio.of.frames);
  const std::vector<Reference> input =
      witness.unroll(witness.prefix.size() + laps * witness.lap.size());
  pager->run(witness.prefix);
  pager->reset_counters();
  pager->run(Batch(input).subspan(witness.prefix.size()));
  if (static_cast<double>(pager->counters().faults) != laps * witness.faults ||
      !describes_its_choices(*ratio.of.policy, ratio.of.frames))
    fail_at(Place::called(ratio.of.policy->label()),
            "its choices depend on something that describe() leaves out, such as a counter, or on "
            "the numbers of "
            "pages: it picks different victims in states that it describes alike");
}

}  // namespace

AccessGraph AccessGraph::path(std::uint64_t pages) {
  AccessGraph graph;
  for (std::uint64_t page = 1; page < pages; ++page)
    graph.edges.emplace_back(Page{page}, Page{page + 1});
  return graph;
}

AccessGraph AccessGraph::cycle(std::uint64_t pages) {
  AccessGraph graph = path(pages);
  graph.edges.emplace_back(Page{pages}, Page{1});
  return graph;
}

AccessGraph AccessGraph::complete(std::uint64_t pages) {
  AccessGraph graph;
  for (std::uint64_t page = 1; page <= pages; ++page) {
    for (std::uint64_t other = 1; other < page; ++other)
      graph.edges.emplace_back(Page{other}, Page{page});
  }
  return graph;
}

std::vector<Page> AccessGraph::pages() const {
  std::set<Page> all;
  for (const auto& [from, to] : edges) all.insert({from, to});
  return {all.begin(), all.end()};
}

void score(const WorstCycle& worst, Wide fault, ExactRatio& ratio) {
  ratio.witness.faults = static_cast<double>(worst.ours) / static_cast<double>(fault);
  ratio.witness.rival_faults = worst.cycle.empty() ? 0 : worst.theirs;
  const Wide below = fault * worst.theirs;
  const Wide common = boost::integer::gcd(worst.ours, below);
  if (below != 0) ratio.value = static_cast<double>(worst.ours) / static_cast<double>(below);
  ratio.text = below == 0        ? "unbounded"
               : below == common ? fmt::format("{}", worst.ours / common)
                                 : fmt::format("{}/{}", worst.ours / common, below / common);
}

ExactRatio exact_ratio(const Matchup& of, const PolicyChoice* rival, std::size_t max_states,
                       const AccessGraph* graph) {
  if (of.frames > 64) fail("exact ratios are limited to 64 frames");
  const bool marks_at_random = of.policy->info().shortcut == Shortcut::uniform_unmarked;
  if (marks_at_random && (graph != nullptr || rival != nullptr))
    fail("{} is randomized, and has an exact ratio only against opt and without a graph",
         of.policy->label());
  ExactRatio ratio = marks_at_random    ? play_random_marking(of, max_states)
                     : graph != nullptr ? play_on_graph(of, rival, *graph, max_states)
                                        : play_any_pages(of, rival, max_states);
  if (of.policy->kind->foreign) confirm(ratio);
  return ratio;
}

}  // namespace pagelab
