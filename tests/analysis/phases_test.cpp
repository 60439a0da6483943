#include "analysis/phases/phases.hpp"

#include <numeric>
#include <set>

#include "analysis/futures.hpp"
#include "tests/inputs.hpp"

namespace pagelab {
namespace {

Phases phases_of(const PolicyChoice& policy, std::uint32_t k, std::uint32_t h,
                 const References& references) {
  Input input = input_of(references);
  return find_phases(input, {{{&policy, k, h}}}).front();
}

/// Tries every stretch.
bool is_conservative(const PolicyChoice& policy, std::uint32_t k, const References& references) {
  const auto pager = policy.make(k);
  std::vector<std::uint64_t> faults_before{0};
  for (const Reference& access : references) {
    pager->run({&access, 1});
    faults_before.push_back(pager->counters().faults);
  }
  for (std::size_t first = 0; first < references.size(); ++first) {
    std::set<Page> pages;
    for (std::size_t last = first; last < references.size(); ++last) {
      pages.insert(references[last].page);
      if (pages.size() <= k && faults_before[last + 1] - faults_before[first] > k) return false;
    }
  }
  return true;
}

/// The mean faults of random marking over every way that its coins can fall.
double enumerate_coins(Batch rest, std::size_t k, std::set<Page> unmarked, std::set<Page> marked) {
  if (rest.empty()) return 0;
  const Page page = rest.front().page;
  const bool hit = unmarked.erase(page) > 0 || marked.contains(page);
  const bool evicts = !hit && unmarked.size() + marked.size() == k;
  if (evicts && unmarked.empty()) unmarked.swap(marked);
  marked.insert(page);
  if (!evicts) return (hit ? 0 : 1) + enumerate_coins(rest.subspan(1), k, unmarked, marked);
  double sum = 0;
  for (const Page victim : unmarked) {
    std::set<Page> left = unmarked;
    left.erase(victim);
    sum += enumerate_coins(rest.subspan(1), k, left, marked);
  }
  return 1 + sum / static_cast<double>(unmarked.size());
}

}  // namespace

static std::vector<std::uint64_t> listed(const SmallCounts& counts) {
  std::vector<std::uint64_t> all;
  while (all.size() < counts.size()) all.push_back(counts[all.size()]);
  return all;
}

TEST_CASE("In each phase of a long string OPT faults as the fault handler says") {
  Random random(Seed{9});
  for (const auto& [h, pages] : {std::pair{1U, 5U}, {3U, 9U}, {40U, 90U}, {700U, 3000U}}) {
    const References references = random_refs(random, 40'000, pages);
    const Phases phases = phases_of(find_policy("lru"), h + 1, h, references);

    Recording recording;
    recording.append(references);
    const Future future = foresee(recording, {});
    const auto opt = optimum().make(h, {}, &future);
    std::vector<std::uint64_t> faults;
    for (Batch rest = references; const std::uint64_t length : listed(phases.lengths)) {
      opt->reset_counters();
      opt->run(rest.first(length));
      rest = rest.subspan(length);
      faults.push_back(opt->counters().faults);
    }
    CHECK(listed(phases.opt_faults) == faults);
  }
}

TEST_CASE("Phases of a short string") {
  const References string = refs("2 3 1 3 1 3 4 3 2 2");
  const Phases fifo = phases_of(find_policy("fifo"), 3, 3, string);
  CHECK(listed(fifo.lengths) == std::vector<std::uint64_t>{6, 4});
  CHECK(listed(fifo.new_pages) == std::vector<std::uint64_t>{3, 1});
  REQUIRE(fifo.not_marking);
  CHECK(fifo.not_marking->page == Page{3});
  CHECK(fifo.not_marking->stretch.last == 9);
}

TEST_CASE("Phases agree with OPT's own run and with a search of all stretches") {
  Random random(Seed{1});
  int offences = 0;
  for (std::uint32_t round = 0; round < 120; ++round) {
    const std::uint32_t k = 1 + round % 4;
    const auto h = static_cast<std::uint32_t>(1 + random.below(k));
    const References references = random_refs(random, 30, k + 3);
    const std::uint64_t opt = faults("opt", h, references);
    for (const std::string name : {"lru", "fifo", "fwf", "clock:load_bit=0"}) {
      const PolicyChoice policy = parse_policy(name);
      const Phases phases = phases_of(policy, k, h, references);
      CAPTURE(name, h, k, spelled(references));
      REQUIRE(phases.opt_faults.sum() == opt);
      REQUIRE(std::max(phases.opt_at_least_by_phases(), phases.opt_at_least_by_new_pages()) <= opt);
      REQUIRE(!phases.not_conservative == is_conservative(policy, k, references));
      if (name == "lru" || name == "fwf") REQUIRE(!phases.not_marking);
      if (name == "lru" || name == "fifo") REQUIRE(!phases.not_conservative);
      offences += phases.not_conservative ? 1 : 0;
    }
  }
  CHECK(offences > 20);
}

TEST_CASE("The expectation of random-mark equals an enumeration of its coins") {
  Random random(Seed{2});
  const PolicyChoice policy = find_policy("random-mark");
  for (std::uint32_t round = 0; round < 60; ++round) {
    const std::uint32_t k = 1 + round % 4;
    const References references = random_refs(random, 14, k + 2);
    KernelConfig config;
    for (std::uint64_t page = 0; page < round % (k + 1); ++page)
      config.start.preload.push_back(Page{page});
    Input input = input_of(references, config);
    const double expected = compare(input, {{{&policy, k}}}).front().expected_faults.value();
    CAPTURE(k, config.start.preload.size(), spelled(references));
    REQUIRE(std::abs(expected -
                     enumerate_coins(references, k,
                                     {config.start.preload.begin(), config.start.preload.end()},
                                     {})) < 1e-9);
  }
}

}  // namespace pagelab
