// Random marking against an adversary that cannot see its coins. It holds every marked page, and a
// uniform share of the old ones: those of the last phase that are not marked yet. So the odds of a
// fault depend only on how many there are of each, and on nothing that was drawn.
#include <array>
#include <boost/integer/common_factor_rt.hpp>
#include <set>

#include "analysis/ratio/game.hpp"

namespace pagelab {

namespace {

enum Age : std::uint8_t { marked, old, forgotten };

class Marking {
 public:
  struct Position {
    std::array<std::uint8_t, 2> pages{};  // How many are marked, and how many are old.
    std::array<std::uint8_t, 3> held{};   // How many of each age OPT holds.

    bool operator==(const Position&) const = default;
    friend std::size_t hash_value(const Position& at) {
      return boost::hash_value(std::tie(at.pages, at.held));
    }
  };

  struct Turn {
    Age age;  // Of the page requested.
    std::uint16_t ours;
    bool theirs;
    Age opt_evicts;
  };

  explicit Marking(const Matchup& of)
      : k_(of.frames), h_(static_cast<std::uint8_t>(of.opt_frames)) {}

  Position start() const { return {{}, {0, 0, h_}}; }
  static std::size_t effort(std::size_t states) { return states; }

  /// In a unit that 1 to k all divide. Those for `absent` of `all` pages are at odds(absent, all).
  std::vector<Wide> costs() const {
    Wide fault = 1;
    for (std::uint32_t all = 2; all <= k_; ++all) fault = boost::integer::lcm(fault, Wide{all});
    std::vector<Wide> costs(odds(k_, k_) + 1);
    for (std::uint32_t all = 1; all <= k_; ++all) {
      for (std::uint32_t absent = 1; absent <= all; ++absent)
        costs[odds(absent, all)] = fault / all * absent;
    }
    return costs;
  }

  std::vector<Turn> turns_from(const Position& at) const {
    std::vector<Turn> turns;
    for (const Age age : {marked, old, forgotten}) {
      const bool lacks_one = age == forgotten || at.held[age] < at.pages[age];
      if (!lacks_one && at.held[age] == 0) continue;
      const std::uint16_t ours = age == marked ? 0
                                 : age == old
                                     ? odds(at.pages[marked] + at.pages[old] - k_, at.pages[old])
                                     : odds(k_, k_);
      if (at.held[age] > 0) turns.push_back({age, ours, false, age});
      for (const Age victim : {marked, old, forgotten}) {
        if (lacks_one && at.held[victim] > 0) turns.push_back({age, ours, true, victim});
      }
    }
    return turns;
  }

  /// A hit for OPT is taken as its evicting the page and loading it again.
  Position after(Position at, const Turn& turn) const {
    --at.held[turn.opt_evicts];
    if (turn.age != marked) {
      if (turn.age == old) --at.pages[old];
      if (at.pages[marked] == k_) {  // A new phase begins.
        at.pages = {0, at.pages[marked]};
        at.held = {0, at.held[marked],
                   static_cast<std::uint8_t>(at.held[old] + at.held[forgotten])};
      }
      ++at.pages[marked];
    }
    ++at.held[marked];
    return at;
  }

 private:
  std::uint16_t odds(std::uint32_t absent, std::uint32_t all) const {
    return static_cast<std::uint16_t>(absent == 0 ? 0 : absent * k_ + all);
  }

  std::uint32_t k_;
  std::uint8_t h_;
};

/// Follows a play with real pages.
class AgeNamer {
 public:
  explicit AgeNamer(const Matchup& of) : k_(of.frames) {
    while (held_.size() < of.opt_frames) held_.insert(Page{held_.size() + 1});
  }

  Reference take(const Marking::Turn& turn) {
    const Page page = turn.age == forgotten && turn.theirs ? fresh_page(known())
                                                           : those(turn.age, !turn.theirs).front();
    if (turn.theirs) held_.erase(those(turn.opt_evicts, true).front());
    held_.insert(page);
    if (turn.age != marked && marked_.size() == k_) old_ = std::exchange(marked_, {});
    old_.erase(page);
    marked_.insert(page);
    return access_to(page);
  }

  std::vector<Page> known() const {
    std::vector<Page> pages;
    for (const Age age : {marked, old, forgotten}) {
      for (const bool held : {false, true})
        std::ranges::copy(those(age, held), std::back_inserter(pages));
    }
    return pages;
  }

 private:
  /// The pages of an age that OPT holds, or that it lacks.
  std::vector<Page> those(Age age, bool held) const {
    std::vector<Page> pages;
    for (const Page page : age == marked ? marked_ : age == old ? old_ : held_) {
      const bool remembered = marked_.contains(page) || old_.contains(page);
      if (held_.contains(page) == held && remembered == (age != forgotten)) pages.push_back(page);
    }
    return pages;
  }

  std::uint32_t k_;
  std::set<Page> marked_;
  std::set<Page> old_;
  std::set<Page> held_;
};

}  // namespace

ExactRatio play_random_marking(const Matchup& of, std::size_t max_states) {
  Marking game(of);
  return with_witness(solve(game, of, max_states), AgeNamer(of));
}

}  // namespace pagelab
