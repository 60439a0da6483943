// Stored sheets are graded by searching again, so what this finds for a seed must never change.
#include "quiz/string_search.hpp"

#include <numeric>

#include "quiz/critic.hpp"

namespace pagelab {
namespace {

using String = std::vector<Reference>;

constexpr int most_tries = 300'000;

/// Gives one reference a page at random. It is undone unless it is kept.
class TrialChange {
 public:
  TrialChange(String& string, std::uint64_t pages, Random& random)
      : other_{random.below(pages)}, page_(string[random.below(string.size())].page) {
    std::swap(page_, other_);
  }
  ~TrialChange() { page_ = other_; }

  bool changes_nothing() const { return page_ == other_; }
  void keep() { other_ = page_; }

 private:
  Page other_;
  Page& page_;
};

/// Changes one reference at a time. It keeps a change that adds no flaw, and now and then one that
/// adds a few.
std::optional<String> search_from_random(const Critic& critic, const StringWanted& wanted,
                                         Random& random) {
  constexpr std::size_t most_added = 2;
  constexpr std::uint64_t kept_one_in = 50;

  String best(wanted.length);
  for (Reference& reference : best) reference.page = Page{random.below(wanted.pages)};
  std::size_t fewest = critic.flaws(best);

  for (int tries = 0; tries < most_tries && fewest > 0; ++tries) {
    TrialChange change(best, wanted.pages, random);
    if (change.changes_nothing()) continue;

    const std::size_t found = critic.flaws(best, fewest + most_added);
    if (found > fewest && (found > fewest + most_added || random.below(kept_one_in) > 0)) continue;
    change.keep();
    fewest = found;
  }
  return fewest == 0 ? std::optional(best) : std::nullopt;
}

/// Belady's 1 2 3 4 1 2 5 1 2 3 4 5, for any k from 3. Its pages count from 0.
std::vector<std::size_t> beladys_string(std::size_t k) {
  std::vector<std::size_t> string;
  for (std::size_t page = 0; page <= k; ++page) string.push_back(page);
  for (std::size_t page = 0; page + 1 < k; ++page) string.push_back(page);
  string.push_back(k + 1);
  for (std::size_t page = 0; page <= k + 1; ++page) string.push_back(page);
  return string;
}

/// With more frames, chance hardly ever finds the anomaly. So this starts from Belady's string, and
/// keeps only changes that leave the anomaly in place.
std::optional<String> search_from_anomaly(const Critic& critic, const StringWanted& wanted,
                                          std::size_t k, Random& random) {
  constexpr int fewest_tries = 2000;  // So that the strings of two students are not alike.
  constexpr std::uint64_t kept_one_in = 20;
  if (wanted.length < beladys_string(k).size() || wanted.pages < k + 2) return std::nullopt;

  std::vector<std::uint64_t> names(wanted.pages);
  std::iota(names.begin(), names.end(), 0);
  random.shuffle(names);
  String best;
  for (const std::size_t page : beladys_string(k)) best.push_back(access_to(Page{names[page]}));
  while (best.size() < wanted.length) {  // A repeat is a hit, so it changes no count of faults.
    const auto place = best.begin() + static_cast<std::ptrdiff_t>(random.below(best.size()));
    best.insert(place, Reference(*place));
  }

  std::size_t fewest = critic.flaws(best);
  for (int tries = 0; tries < most_tries && (fewest > 0 || tries < fewest_tries); ++tries) {
    TrialChange change(best, wanted.pages, random);
    if (critic.short_of_anomaly(best) > 0) continue;

    const std::size_t found = critic.flaws(best);
    if (found > fewest && random.below(kept_one_in) > 0) continue;
    change.keep();
    fewest = found;
  }
  return fewest == 0 ? std::optional(best) : std::nullopt;
}

}  // namespace

std::vector<Reference> string_worth_solving(const std::vector<Matchup>& matchups,
                                            StringWanted wanted, Random& random) {
  constexpr std::size_t fewest_frames_for_anomaly = 3;
  const Critic critic(matchups, wanted.belady);
  const std::size_t k = matchups.back().frames - 1;
  if (wanted.belady && k < fewest_frames_for_anomaly)
    fail_at({.key = "frames"}, "Belady's anomaly needs at least {} frames",
            fewest_frames_for_anomaly);

  // No string of the usual length, 14, shows the anomaly with 5 frames or more.
  constexpr std::size_t most_frames_for_usual_length = 4;
  const bool may_grow = wanted.belady && wanted.may_be_longer;
  std::optional<String> found;
  if (!may_grow || k <= most_frames_for_usual_length)
    found = search_from_random(critic, wanted, random);

  if (!found && wanted.belady) {
    if (may_grow) wanted.length = beladys_string(k).size() + k;  // With room to avoid ties.
    found = search_from_anomaly(critic, wanted, k, random);
  }

  if (found) return *found;
  fail_for_want_of({"quiz.length"},
                   "no string of {} references over {} pages sets these policies apart without a "
                   "tie{}; it needs more references, or fewer policies",
                   wanted.length, wanted.pages, wanted.belady ? " and shows Belady's anomaly" : "");
}

}  // namespace pagelab
