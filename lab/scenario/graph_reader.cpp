#include "lab/scenario/readers.hpp"

namespace pagelab {
namespace {

/// An edge is [1, 2] or 1-2, and 1-2-3 is two of them.
std::vector<Words> chains_in(const Node& item) {
  std::vector<Words> chains;
  if (item.kind == Node::Kind::list && item.items.size() == 2)
    chains.push_back({item.items[0].text, item.items[1].text});
  for (const std::string& word : split(item.text, " \t\n,;")) chains.push_back(split(word, "-"));
  if (item.dump().find_first_of("<>") != std::string::npos)
    fail("edges go both ways, so write them without arrows, as in \"A-B B-C\"");
  if (chains.empty() ||
      std::ranges::any_of(chains, [](const Words& chain) { return chain.size() < 2; }))
    fail("expected path, cycle, complete, or edges such as [[1, 2], [2, 3]] or \"1-2 2-3\", not {}",
         quote(item.dump()));
  return chains;
}

}  // namespace

std::optional<GraphSettings> read_graph(const Setting& ratio) {
  const Setting graph = ratio["graph"];
  const std::uint64_t pages = ratio["pages"].count();
  if (pages == 1) fail_at(ratio["pages"].place(), "a graph needs at least 2 pages");
  if (!graph.given())
    return pages == 0 ? std::nullopt : std::optional(GraphSettings{"complete", pages});
  if (const std::string shape = lower(graph.node().text);
      contains({"path", "cycle", "complete"}, shape))
    return GraphSettings{shape, pages};

  GraphSettings read{"edges"};
  PageNames& names = read.legend.pages;
  for (const Node* item : graph.node().each()) {
    at(item->place, [&] {
      for (const Words& chain : chains_in(*item)) {
        for (std::size_t i = 1; i < chain.size(); ++i) {
          // In two statements, since names are numbered in the order in which they come.
          const Page from = names.parse(chain[i - 1]);
          read.listed.edges.emplace_back(from, names.parse(chain[i]));
        }
      }
    });
  }
  read.pages = read.listed.pages().size();
  if (read.pages < 2 || read.pages > AccessGraph::most_pages)
    fail_at(graph.place(), "a graph has from 2 to {} pages, not {}", AccessGraph::most_pages,
            read.pages);
  if (pages != 0 && pages < read.pages)
    fail_at(ratio["pages"].place(), "the edges name {} pages, not {}", read.pages, pages);
  return read;
}

}  // namespace pagelab
