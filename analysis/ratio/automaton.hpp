#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <deque>
#include <memory>
#include <string>
#include <vector>

#include "analysis/comparison.hpp"
#include "analysis/ratio/graph.hpp"

namespace pagelab {

/// A page's position in a policy's description of itself. It stands in for the page's name.
using Slot = std::uint8_t;

/// A page that is neither held nor remembered.
inline constexpr Slot unknown = UINT8_MAX;

/// The real policy as a finite automaton, explored on demand. Two situations are one state if the
/// policy describes them alike once its pages are renamed to slots. State 0 is empty memory.
class Automaton {
 public:
  using Id = std::uint32_t;

  struct Move {
    Id to = 0;
    bool fault = false;
    Slot requested = unknown;  // The slot that the requested page has afterwards,
    std::string renamed;       // and the same for the page of each slot.
    Slot slots = 0;            // How many there are then.

    Slot after(Slot slot) const {
      return slot == unknown ? unknown : static_cast<Slot>(renamed[slot]);
    }

    /// Takes a list with an item for each slot through the move. `item` is the requested page's.
    template <class List>
    List carry(const List& before, typename List::value_type item) const {
      List list(slots, item);
      for (std::size_t slot = 0; slot < before.size(); ++slot) {
        const Slot next = after(static_cast<Slot>(slot));
        if (next != unknown && next != requested) list[next] = before[slot];
      }
      return list;
    }
  };

  /// It is an error if the policy is not deterministic, online and finite.
  Automaton(const PolicyChoice& policy, std::uint32_t frames);

  /// A state takes several times the memory of a position, and a plug-in's takes time too.
  std::size_t effort() const { return 4 * nodes_.size() + replayed_; }
  Slot slots(Id state) const { return nodes_[state].slots; }
  bool reads_modified() const { return reads_modified_; }

  const Move& move(Id state, Slot slot, bool write);

 private:
  struct Node {
    Slot slots = 0;
    std::vector<Move> moves;
    // Kept until the moves are known:
    std::unique_ptr<Pager> example;
    std::vector<Page> pages;         // Of the example, by slot.
    std::vector<Reference> history;  // For a plug-in, which cannot be copied but can be replayed.
  };

  Id identify(std::unique_ptr<Pager> pager, std::vector<Reference> history,
              std::vector<Page>& pages);
  std::unique_ptr<Pager> replay(const std::vector<Reference>& history);
  void expand(Id state);

  const PolicyChoice& policy_;
  std::uint32_t frames_;
  std::string label_;
  bool reads_modified_;
  std::deque<Node> nodes_;
  boost::unordered_flat_map<std::string, Id> ids_;
  std::uint64_t pages_made_ = 0;
  std::size_t replayed_ = 0;
};

/// False if, on a random string, the policy picks two victims in situations that it describes
/// alike.
bool describes_its_choices(const PolicyChoice& policy, std::uint32_t frames);

/// The two sides of a game in which a fault costs 1. There is no automaton for OPT.
class Contestants {
 public:
  Contestants(const Matchup& of, const PolicyChoice* rival)
      : our_frames_(of.frames), their_frames_(of.opt_frames), ours_(*of.policy, of.frames) {
    if (rival != nullptr) theirs_.emplace(*rival, of.opt_frames);
  }

  static std::vector<Wide> costs() { return {0, 1}; }

  /// With many frames each state takes long to explore, so the refusal comes after fewer.
  std::size_t effort(std::size_t states) const {
    return std::max(states, ours_.effort() + (theirs_ ? theirs_->effort() : 0)) *
           std::max(1U, our_frames_ * our_frames_ / 200);
  }

 protected:
  bool writes_matter() const {
    return ours_.reads_modified() || (theirs_ && theirs_->reads_modified());
  }

  std::uint32_t our_frames_;
  std::uint32_t their_frames_;
  Automaton ours_;
  std::optional<Automaton> theirs_;
};

}  // namespace pagelab
