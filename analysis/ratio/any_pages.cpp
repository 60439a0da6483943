// Any page can come at any time, so pages need no names: only their slots on each side matter.
#include <algorithm>
#include <optional>

#include "analysis/ratio/automaton.hpp"
#include "analysis/ratio/game.hpp"

namespace pagelab {

namespace {

/// Our policy and a rival on the same input. The rival is a second policy, or else OPT, which may
/// evict any page and starts full of pages that we do not know.
class Product : public Contestants {
 public:
  struct Position {
    Automaton::Id ours = 0;
    Automaton::Id theirs = 0;
    std::string links;  // For each of the rival's slots, ours for the same page. OPT's are sorted.

    bool operator==(const Position&) const = default;
    friend std::size_t hash_value(const Position& at) {
      return boost::hash_value(std::tie(at.ours, at.theirs, at.links));
    }
  };

  struct Turn {
    Slot our_slot = unknown;  // Of the page requested.
    Slot their_slot = unknown;
    bool write = false;
    const Automaton::Move* our_move = nullptr;
    const Automaton::Move* their_move = nullptr;  // Null for OPT,
    Slot opt_evicts = unknown;                    // which may do this instead.
    bool ours = false;                            // Who faults.
    bool theirs = false;
  };

  using Contestants::Contestants;

  Position start() const {
    return {0, 0, std::string(theirs_ ? 0 : their_frames_, static_cast<char>(unknown))};
  }

  /// The inputs are each page that either side knows, and one that neither does.
  std::vector<Turn> turns_from(const Position& position) {
    std::vector<Turn> turns;
    for (Slot slot = 0; slot < ours_.slots(position.ours); ++slot) {
      add_turns(position, slot, static_cast<Slot>(position.links.find(static_cast<char>(slot))),
                turns);
    }
    for (std::size_t slot = 0; slot < position.links.size(); ++slot) {
      if (static_cast<Slot>(position.links[slot]) != unknown) continue;
      add_turns(position, unknown, static_cast<Slot>(slot), turns);
      if (!theirs_) break;  // To OPT, such pages are all alike.
    }
    add_turns(position, unknown, unknown, turns);
    return turns;
  }

  Position after(const Position& position, const Turn& turn) const {
    std::string links = position.links;
    for (char& link : links)
      link = static_cast<char>(turn.our_move->after(static_cast<Slot>(link)));
    const auto requested = static_cast<char>(turn.our_move->requested);
    if (!theirs_) {
      links[turn.their_slot != unknown ? turn.their_slot : turn.opt_evicts] = requested;
      std::ranges::sort(links, {}, [](char link) { return static_cast<Slot>(link); });
      return {turn.our_move->to, 0, std::move(links)};
    }
    return {turn.our_move->to, turn.their_move->to, turn.their_move->carry(links, requested)};
  }

 private:
  void add_turns(const Position& position, Slot our_slot, Slot their_slot,
                 std::vector<Turn>& turns) {
    for (const bool write : {false, true}) {
      if (write && !writes_matter()) return;
      Turn turn{our_slot, their_slot, write, &ours_.move(position.ours, our_slot, write)};
      if (theirs_) turn.their_move = &theirs_->move(position.theirs, their_slot, write);
      turn.ours = turn.our_move->fault;
      turn.theirs = theirs_ ? turn.their_move->fault : their_slot == unknown;
      if (theirs_ || their_slot != unknown) {
        turns.push_back(turn);
        continue;
      }
      for (std::size_t slot = 0; slot < position.links.size(); ++slot) {
        turn.opt_evicts = static_cast<Slot>(slot);
        if (slot == 0 || position.links[slot] != position.links[slot - 1]) turns.push_back(turn);
      }
    }
  }
};

/// Gives slots real page numbers along a path.
class SlotNamer {
 public:
  explicit SlotNamer(std::size_t opt_frames) {
    while (theirs_.size() < opt_frames) theirs_.push_back(fresh_page(theirs_));
  }

  Reference take(const Product::Turn& turn) {
    const Page page = turn.our_slot != unknown     ? ours_[turn.our_slot]
                      : turn.their_slot != unknown ? theirs_[turn.their_slot]
                                                   : fresh_page(known());
    ours_ = turn.our_move->carry(ours_, page);
    if (turn.their_move != nullptr) {
      theirs_ = turn.their_move->carry(theirs_, page);
    } else {
      if (turn.their_slot == unknown) theirs_[turn.opt_evicts] = page;
      std::ranges::sort(theirs_, {},
                        [&](Page held) { return std::pair(std::ranges::find(ours_, held), held); });
    }
    return access_to(page, turn.write);
  }

  /// Our pages by slot, then the rival's.
  std::vector<Page> known() const {
    std::vector<Page> pages = ours_;
    pages.insert(pages.end(), theirs_.begin(), theirs_.end());
    return pages;
  }

 private:
  std::vector<Page> ours_;
  std::vector<Page> theirs_;
};

}  // namespace

ExactRatio play_any_pages(const Matchup& of, const PolicyChoice* rival, std::size_t max_states) {
  Product game(of, rival);
  return with_witness(solve(game, of, max_states), SlotNamer(rival == nullptr ? of.opt_frames : 0));
}

}  // namespace pagelab
