#include <map>
#include <numeric>
#include <set>

#include "policies/parts/page_queue.hpp"
#include "support/containers/bit_tree.hpp"
#include "support/containers/heap.hpp"
#include "support/containers/list.hpp"
#include "support/containers/prefix_tree.hpp"
#include "support/containers/small_counts.hpp"
#include "support/containers/tournament.hpp"
#include "support/parallel.hpp"
#include "tests/inputs.hpp"

namespace pagelab {

TEST_CASE("A list keeps the order that a vector does") {
  Random random(Seed{1});
  List<Frame> list;
  std::vector<Frame> plain;
  for (int step = 0; step < 2000; ++step) {
    const auto frame = static_cast<Frame>(random.below(12));
    REQUIRE(list.contains(frame) == (std::erase(plain, frame) > 0));
    if (list.contains(frame) && random.chance(0.5)) {
      list.erase(frame);
    } else {
      list.contains(frame) ? list.move_to_back(frame) : list.push_back(frame);
      plain.push_back(frame);
    }
    REQUIRE(list.items() == plain);
    REQUIRE(list.back() == (plain.empty() ? no_frame : plain.back()));
  }
}

TEST_CASE("The top of a heap has the lowest key") {
  Random random(Seed{2});
  Heap<Frame, std::uint64_t> heap;
  std::map<Frame, std::uint64_t> keys;
  for (int step = 0; step < 2000; ++step) {
    const auto frame = static_cast<Frame>(random.below(30));
    REQUIRE(heap.contains(frame) == keys.contains(frame));
    if (random.chance(0.3) && keys.erase(frame) > 0) heap.erase(frame);
    const auto other = static_cast<Frame>(random.below(30));
    heap.set(other, keys[other] = random.below(100));
    REQUIRE(keys[heap.top()] ==
            std::ranges::min_element(keys, {}, [](auto& entry) { return entry.second; })->second);
  }
}

TEST_CASE("The top of a tournament has the highest key") {
  Random random(Seed{3});
  Tournament<Frame> tournament;
  std::map<Frame, std::uint64_t> keys;
  for (std::uint64_t step = 1; step < 3000; ++step) {
    const auto frame = static_cast<Frame>(random.below(step / 10 + 1));
    const std::uint64_t key = random.below(1ULL << 34);
    keys.contains(frame) && random.chance(0.5) ? tournament.update(frame, key)
                                               : tournament.set(frame, key);
    keys[frame] = key;
    REQUIRE(tournament.key(frame) == key);
    REQUIRE(tournament.top() ==
            std::ranges::max_element(keys, {}, [](auto& entry) { return entry.second; })->first);
  }
}

TEST_CASE("A queue of pages keeps the order that a vector does") {
  Random random(Seed{4});
  PageQueue<Page> queue;
  std::vector<Page> plain;
  for (std::size_t step = 0; step < 20'000; ++step) {
    const Page page{scramble(random.below(step / 100 + 3))};
    REQUIRE((queue.find(page) != nullptr) == (std::ranges::count(plain, page) == 1));
    REQUIRE(queue.take(page) == (std::erase(plain, page) > 0 ? std::optional(page) : std::nullopt));
    if (random.chance(0.8)) queue.push_back(plain.emplace_back(page), page);
    // For long stretches nothing leaves the front, so that the ring fills with gaps.
    if (step / 1000 % 2 == 1 && !plain.empty() && random.chance(0.3)) {
      REQUIRE(queue.front() == plain.front());
      queue.pop_front();
      plain.erase(plain.begin());
    }
    State state;
    REQUIRE(std::ranges::equal(queue.items(state), plain, {}, &State::Item::page));
  }
}

TEST_CASE("Parallel work does each index once and reports the first error") {
  std::vector<int> done(100);
  parallel_for(done.size(), 4, [&](std::size_t i) { ++done[i]; });
  CHECK(done == std::vector<int>(100, 1));
  const auto fails_late = [](std::size_t i) {
    if (i >= 40) fail("at {}", i);
  };
  CHECK(error_of([&] { parallel_for(100, 4, fails_late); }) == "at 40");
}

TEST_CASE("A bit tree that grows finds the next member as a set does") {
  Random random(Seed{5});
  BitTree tree;
  std::set<std::uint32_t> members;
  for (std::uint32_t range = 1; range < 400'000; range += 1 + range / 100) {
    const auto number = static_cast<std::uint32_t>(random.below(range));
    tree.make_room(number);
    tree.insert(number);
    members.insert(number);

    const auto from = static_cast<std::uint32_t>(random.below(2 * std::uint64_t{range}));
    const auto next = members.lower_bound(from);
    REQUIRE(tree.smallest_from(from) ==
            (next == members.end() ? std::nullopt : std::optional(*next)));
    if (next != members.end()) tree.erase(members.extract(next).value());
    REQUIRE(tree.empty() == members.empty());
  }
}

TEST_CASE("A prefix tree gives the sums that a loop does") {
  Random random(Seed{6});
  for (const std::size_t size : {1, 2, 7, 8, 40}) {
    PrefixTree<std::uint64_t> tree(size);
    std::vector<std::uint64_t> items(size), sums(size);
    for (int round = 0; round < 100; ++round) {
      const std::size_t index = random.below(size);
      tree.set(index, items[index] = random.below(4));
      std::partial_sum(items.begin(), items.end(), sums.begin());
      REQUIRE(tree.first(index + 1) == sums[index]);

      const auto fits = [most = random.below(2 * size)](std::uint64_t sum) { return sum <= most; };
      REQUIRE(
          std::cmp_equal(std::min(tree.most_that(fits), size), std::ranges::count_if(sums, fits)));
    }
  }
}

TEST_CASE("Small counts may be large") {
  SmallCounts counts;
  const std::vector<std::uint64_t> all{0, 254, 255, 256, 1, std::uint64_t{1} << 40};
  for (const std::uint64_t count : all) counts.emplace_back(count);
  for (std::size_t i = 0; i < all.size(); ++i) CHECK(counts[i] == all[i]);
  CHECK(counts.sum() == std::reduce(all.begin(), all.end()));
}

}  // namespace pagelab
