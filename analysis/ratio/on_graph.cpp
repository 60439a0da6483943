// The requests walk along an access graph, so each side's slots hold real pages.
#include <algorithm>

#include "analysis/ratio/automaton.hpp"
#include "analysis/ratio/game.hpp"

namespace pagelab {

namespace {

class Walk : public Contestants {
 public:
  using Vertex = char;  // A page's place in pages_. Lists of them are strings, which are compact.

  struct Side {
    Automaton::Id state = 0;
    std::string pages;  // By slot. OPT's are sorted.

    bool operator==(const Side&) const = default;
  };

  struct Position {
    Side ours;
    Side theirs;
    Slot last = unknown;

    bool operator==(const Position&) const = default;
    friend std::size_t hash_value(const Position& at) {
      return boost::hash_value(
          std::tie(at.ours.state, at.ours.pages, at.theirs.state, at.theirs.pages, at.last));
    }
  };

  struct Turn {
    Reference request;
    Position to;
    bool ours = false;  // Who faults.
    bool theirs = false;
  };

  Walk(const Matchup& of, const PolicyChoice* rival, const AccessGraph& graph)
      : Contestants(of, rival), pages_(graph.pages()), adjacent_(pages_.size()) {
    const auto place = [&](Page page) { return std::ranges::find(pages_, page) - pages_.begin(); };
    for (const auto& [from, to] : graph.edges)
      adjacent_[place(from)][place(to)] = adjacent_[place(to)][place(from)] = true;
  }

  static Position start() { return {}; }
  static Position after(const Position&, const Turn& turn) { return turn.to; }

  std::vector<Turn> turns_from(const Position& at) {
    std::vector<Turn> turns;
    for (std::size_t page = 0; page < pages_.size(); ++page) {
      if (at.last != unknown && page != at.last && !adjacent_[at.last][page]) continue;
      add_turns(at, static_cast<Slot>(page), false, turns);
      if (writes_matter()) add_turns(at, static_cast<Slot>(page), true, turns);
    }
    return turns;
  }

 private:
  /// Returns whether it faults.
  static bool serve(Automaton& policy, Side& side, Vertex page, bool write) {
    const Automaton::Move& move =
        policy.move(side.state, static_cast<Slot>(side.pages.find(page)), write);
    side = {move.to, move.carry(side.pages, page)};
    return move.fault;
  }

  void add_turns(const Position& at, Slot place, bool write, std::vector<Turn>& turns) {
    const auto page = static_cast<Vertex>(place);
    Turn turn{access_to(pages_[place], write), {at.ours, at.theirs, place}};
    turn.ours = serve(ours_, turn.to.ours, page, write);
    turn.theirs = theirs_ ? serve(*theirs_, turn.to.theirs, page, write)
                          : at.theirs.pages.find(page) == std::string::npos;
    if (theirs_ || !turn.theirs) return turns.push_back(turn);

    // OPT fills a free frame, or else has a turn for each victim.
    const bool full = at.theirs.pages.size() == their_frames_;
    for (std::size_t victim = 0; victim < (full ? their_frames_ : 1); ++victim) {
      std::string& held = turn.to.theirs.pages = at.theirs.pages + page;
      if (full) held.erase(victim, 1);
      std::ranges::sort(held);
      turns.push_back(turn);
    }
  }

  std::vector<Page> pages_;
  std::vector<std::array<bool, AccessGraph::most_pages>> adjacent_;
};

struct PagesAsTheyAre {
  static Reference take(const Walk::Turn& turn) { return turn.request; }
  static std::vector<Page> known() { return {}; }
};

}  // namespace

ExactRatio play_on_graph(const Matchup& of, const PolicyChoice* rival, const AccessGraph& graph,
                         std::size_t max_states) {
  Walk game(of, rival, graph);
  BestPlay<Walk::Turn> play = solve(game, of, max_states);
  // If no walk keeps the policy faulting, staying on one page is as bad as any.
  if (play.lap.empty()) play.approach = play.lap = {game.turns_from(Walk::start()).front()};
  return with_witness(std::move(play), PagesAsTheyAre());
}

}  // namespace pagelab
