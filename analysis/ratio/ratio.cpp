#include "analysis/ratio/ratio.hpp"

#include <algorithm>
#include <numeric>

#include "analysis/ratio/product.hpp"

namespace pagelab {

namespace {

/// Gives slots real page numbers along a path.
class Namer {
 public:
  explicit Namer(std::size_t opt_frames) {
    while (theirs_.size() < opt_frames) theirs_.push_back(fresh());
  }

  Reference take(const Product::Turn& turn) {
    const Page page = turn.our_slot != unknown     ? ours_[turn.our_slot]
                      : turn.their_slot != unknown ? theirs_[turn.their_slot]
                                                   : fresh();
    ours_ = moved(ours_, *turn.our_move, page);
    if (turn.their_move != nullptr) {
      theirs_ = moved(theirs_, *turn.their_move, page);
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
  Page fresh() const {
    const std::vector<Page> taken = known();
    Page page{1};
    while (std::ranges::count(taken, page) > 0) page = Page{raw(page) + 1};
    return page;
  }

  static std::vector<Page> moved(const std::vector<Page>& pages, const Automaton::Move& move,
                                 Page requested) {
    std::map<Slot, Page> by_slot{{move.requested, requested}};
    for (std::size_t slot = 0; slot < pages.size(); ++slot)
      by_slot[move.after(static_cast<Slot>(slot))] = pages[slot];
    by_slot.erase(unknown);
    std::vector<Page> result;
    result.reserve(by_slot.size());
    for (const auto& [slot, page] : by_slot) result.push_back(page);
    return result;
  }

  std::vector<Page> ours_;
  std::vector<Page> theirs_;
};

/// A lap ends as it began, with `after` in the roles of `before`. A page that the lap brought in
/// is given the name of one that it dropped, which makes the renaming a permutation.
std::map<Page, Page> renaming_of(const std::vector<Page>& before, const std::vector<Page>& after,
                                 const std::vector<Reference>& lap) {
  std::map<Page, Page> renaming;
  std::map<Page, Page> inverse;
  for (std::size_t i = 0; i < before.size(); ++i)
    inverse[renaming[before[i]] = after[i]] = before[i];
  for (const Reference& access : lap) {
    if (renaming.contains(access.page)) continue;
    Page dropped = access.page;
    while (inverse.contains(dropped)) dropped = inverse[dropped];
    renaming[access.page] = dropped;
  }
  return renaming;
}

void rename(std::vector<Reference>& lap, const std::map<Page, Page>& renaming) {
  for (Reference& access : lap) access.page = renaming.at(access.page);
}

}  // namespace

std::vector<Reference> Witness::unroll(std::size_t length) const {
  std::vector<Reference> input = prefix;
  for (std::vector<Reference> next = lap; input.size() < length; rename(next, renaming))
    input.insert(input.end(), next.begin(), next.end());
  return input;
}

std::vector<Reference> Witness::loop(std::size_t limit) const {
  std::vector<Reference> input;
  for (std::vector<Reference> next = lap; input.size() + lap.size() <= limit;) {
    input.insert(input.end(), next.begin(), next.end());
    rename(next, renaming);
    if (std::ranges::equal(next, lap, {}, &Reference::page, &Reference::page)) return input;
  }
  return {};
}

std::string ExactRatio::text() const {
  if (witness.rival_faults == 0) return "unbounded";
  const std::int64_t common = std::gcd(witness.faults, witness.rival_faults);
  if (common == witness.rival_faults) return std::to_string(witness.faults / common);
  return fmt::format("{}/{}", witness.faults / common, witness.rival_faults / common);
}

ExactRatio exact_ratio(const Matchup& of, const PolicyChoice* rival, std::size_t max_states) {
  Product product(*of.policy, of.frames, rival, of.opt_frames, max_states);
  const WorstCycle worst = find_worst_cycle(product.graph());
  Witness witness;
  witness.faults = worst.ours;
  witness.rival_faults = worst.theirs;
  Namer namer(rival == nullptr ? of.opt_frames : 0);
  for (const Graph::Hop& hop : worst.approach)
    witness.prefix.push_back(namer.take(product.turn(hop)));
  const std::vector<Page> before = namer.known();
  for (const Graph::Hop& hop : worst.cycle) witness.lap.push_back(namer.take(product.turn(hop)));
  witness.renaming = renaming_of(before, namer.known(), witness.lap);
  return {of, std::move(witness), product.graph().size()};
}

}  // namespace pagelab
