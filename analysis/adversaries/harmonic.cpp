#include "analysis/adversaries/attacks.hpp"

namespace pagelab {

namespace {

/// Follows, for pages 0 to k, the probability that the policy lacks each. It starts after one
/// request for each of them in order, and never sees the coins of the run that is scored.
class Odds {
 public:
  explicit Odds(const Duel& duel)
      : shortcut_(duel.of.policy->info().shortcut), lacks_(duel.of.frames + 1, 1.0) {
    const bool exact =
        (shortcut_ == Shortcut::uniform || shortcut_ == Shortcut::uniform_unmarked) &&
        duel.of.policy->options.suffix().empty();
    const std::size_t copies = exact ? 0 : duel.of.policy->info().randomized ? 256 : 1;
    while (copies_.size() < copies)
      copies_.push_back(
          duel.of.policy->make(duel.of.frames, derive(duel.seed, "copy", copies_.size())));
    if (exact) {
      std::ranges::fill(lacks_, 1.0 / duel.of.frames);
      lacks_.back() = 0;
    }
    for (std::size_t page = 0; page < lacks_.size() && !exact; ++page) request(page);
  }

  double lacks(std::size_t page) const { return lacks_[page]; }

  void request(std::size_t page) {
    const Reference access = access_to(Page{page + 1});
    log_.keep(EventLog::Keeps::entries);
    for (const auto& copy : copies_) copy->run({&access, 1}, log_);

    for (const EventLog::Entry& entry : log_.entries) {
      if (entry.kind == Event::eviction)
        lacks_[raw(entry.page.page) - 1] += 1.0 / static_cast<double>(copies_.size());
    }
    if (copies_.empty()) spread(page);
    lacks_[page] = 0;
  }

 private:
  /// A fault moves the hole to any other page, or under marking to any other unmarked one.
  /// Those are the pages that may be missing; if there is none, a phase starts.
  void spread(std::size_t page) {
    const double moved = std::exchange(lacks_[page], 0);
    const auto unmarked = std::ranges::count_if(lacks_, [](double p) { return p > 0; });
    const bool anywhere = shortcut_ == Shortcut::uniform || unmarked == 0;
    const double share = moved / static_cast<double>(anywhere ? std::ssize(lacks_) - 1 : unmarked);
    for (double& p : lacks_) p += anywhere || p > 0 ? share : 0;
  }

  Shortcut shortcut_;
  std::vector<double> lacks_;
  std::vector<std::unique_ptr<Pager>> copies_;
  EventLog log_;
};

}  // namespace

/// Fiat and others (1991). Each step marks one page and costs 1/u, with u pages unmarked.
Attack harmonic_attack(const Duel& duel) {
  const std::uint32_t k = duel.of.frames;
  Requests requests(duel, 10'000.0 * k);
  Odds odds(duel);
  std::vector<std::size_t> unmarked;
  for (std::size_t page = 0; page < k; ++page) unmarked.push_back(page);
  std::vector<std::size_t> marked{k};
  for (std::size_t page = 0; page <= k; ++page) requests.add(page + 1);

  const auto likeliest = [&](const std::vector<std::size_t>& pages) {
    return *std::ranges::max_element(pages, {}, [&](std::size_t page) { return odds.lacks(page); });
  };
  const auto ask = [&](std::size_t page) {
    const double cost = odds.lacks(page);
    odds.request(page);
    requests.add(page + 1);
    return cost;
  };
  while (!requests.full()) {
    const double due = 1.0 / static_cast<double>(unmarked.size());
    for (double cost = 0; cost < due && odds.lacks(likeliest(marked)) > 0.01 / k;)
      cost += ask(likeliest(marked));
    const std::size_t page = likeliest(unmarked);
    ask(page);
    std::erase(unmarked, page);
    if (unmarked.empty()) unmarked.swap(marked);
    marked.push_back(page);
  }
  return {requests.take(), duel.of.opt_frames == k ? std::optional(harmonic(k)) : std::nullopt};
}

}  // namespace pagelab
