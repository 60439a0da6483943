#include "analysis/ratio/automaton.hpp"

#include <algorithm>
#include <bit>
#include <map>

#include "support/error.hpp"
#include "support/random.hpp"

namespace pagelab {

namespace {

Slot slot_of(Page page, const std::vector<Page>& pages) {
  const auto found = std::ranges::find(pages, page);
  return found == pages.end() ? unknown : static_cast<Slot>(found - pages.begin());
}

/// Seven bits to a byte, so that the small numbers of most states take one.
void append(std::string& key, std::uint64_t number) {
  for (; number >= 0x80; number >>= 7) key += static_cast<char>(number | 0x80);
  key += static_cast<char>(number);
}

/// The same for all situations that differ only in the names of pages. `pages` receives those, by
/// slot.
std::string description_of(Pager& pager, const std::string& label, std::vector<Page>& pages) {
  const State state = pager.state();
  if (!state.not_finite.empty())
    fail("{} has no known small, finite set of states: {}", label, state.not_finite);
  std::string key;
  for (const State::Row& row : state.rows) {
    append(key, row.items.size());
    for (const auto& [page, note] : row.items) {
      if (slot_of(page, pages) == unknown) pages.push_back(page);
      if (pages.size() == unknown)
        fail("{} remembers more than the limit of {} pages", label, unknown - 1);
      append(key, slot_of(page, pages) * 4U + (pager.holds(page) ? 2 : 0) + (note ? 1 : 0));
      if (note) append(key, static_cast<std::uint64_t>(*note));
    }
  }
  for (const State::Value& value : state.values)
    append(key, std::rotl(std::bit_cast<std::uint64_t>(value.number), 20));
  return key;
}

}  // namespace

bool describes_its_choices(const PolicyChoice& policy, std::uint32_t frames) {
  constexpr int steps = 2000;
  const std::unique_ptr<Pager> pager = policy.make(frames);
  Random random(Seed{1});
  Page page{};

  // For a description and the slot that was asked for, the slots that then stayed in memory.
  std::map<std::pair<std::string, Slot>, std::vector<bool>> stayed;
  for (int step = 0; step < steps; ++step) {
    if (random.chance(0.7)) page = Page{random.below(frames + 2)};  // Else a repeat, for counters.
    std::vector<Page> pages;
    const std::string key = description_of(*pager, policy.label(), pages);
    const Reference access = access_to(page, policy.info().reads_modified && random.chance(0.3));
    pager->run({&access, 1});

    std::vector<bool> held;
    for (const Page each : pages) held.push_back(pager->holds(each));
    if (stayed.try_emplace({key, slot_of(page, pages)}, held).first->second != held) return false;
  }
  return true;
}

Automaton::Automaton(const PolicyChoice& policy, std::uint32_t frames)
    : policy_(policy),
      frames_(frames),
      label_(policy.label()),
      reads_modified_(policy.info().reads_modified) {
  if (policy.needs_future())
    fail("{} sees ahead, so it is not an automaton on the references so far", label_);
  if (policy.info().randomized)
    fail(
        "{} is randomized, and only random-mark has an exact ratio then; try the harmonic "
        "adversary",
        label_);
  std::vector<Page> pages;
  identify(policy.make(frames), {}, pages);
}

const Automaton::Move& Automaton::move(Id state, Slot slot, bool write) {
  Node& node = nodes_[state];
  if (node.moves.empty()) expand(state);
  const std::size_t input = slot == unknown ? node.slots : slot;
  return node.moves[reads_modified_ ? 2 * input + (write ? 1 : 0) : input];
}

/// The state that `pager` is in. `pages` receives its pages by slot.
Automaton::Id Automaton::identify(std::unique_ptr<Pager> pager, std::vector<Reference> history,
                                  std::vector<Page>& pages) {
  std::string key = description_of(*pager, label_, pages);
  const auto [entry, is_new] = ids_.try_emplace(std::move(key), static_cast<Id>(nodes_.size()));
  if (policy_.kind->foreign) pager.reset();
  if (is_new)
    nodes_.push_back(
        {static_cast<Slot>(pages.size()), {}, std::move(pager), pages, std::move(history)});
  return entry->second;
}

std::unique_ptr<Pager> Automaton::replay(const std::vector<Reference>& history) {
  std::unique_ptr<Pager> pager = policy_.make(frames_);
  pager->run(history);
  replayed_ += history.size();
  return pager;
}

/// Tries each known page and one fresh page on a copy of the example.
void Automaton::expand(Id state) {
  Node& node = nodes_[state];
  const std::unique_ptr<Pager> example = std::move(node.example);
  const std::vector<Page> before = std::move(node.pages);
  const std::vector<Reference> history = std::move(node.history);
  if (std::vector<Page> pages; !example && identify(replay(history), history, pages) != state)
    fail_at(Place::called(label_),
            "two copies of it differ after the same references; its choices must not depend on the "
            "time of day, on files or on random numbers");
  for (std::size_t input = 0; input <= before.size(); ++input) {
    const Page page = input < before.size() ? before[input] : Page{++pages_made_};
    for (int write = 0; write < (reads_modified_ ? 2 : 1); ++write) {
      std::unique_ptr<Pager> copy = example ? example->clone() : replay(history);
      const bool fault = !copy->holds(page);
      const Reference access = access_to(page, write == 1);
      copy->run({&access, 1});
      std::vector<Reference> longer = history;
      if (!example) longer.push_back(access);

      std::vector<Page> after;
      const Id to = identify(std::move(copy), std::move(longer), after);
      Move move{to, fault, slot_of(page, after), {}, static_cast<Slot>(after.size())};
      for (const Page known : before) move.renamed += static_cast<char>(slot_of(known, after));
      node.moves.push_back(std::move(move));
    }
  }
}

}  // namespace pagelab
