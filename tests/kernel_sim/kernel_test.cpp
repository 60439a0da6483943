#include "kernel_sim/step_recorder.hpp"

#include <map>

#include "analysis/futures.hpp"
#include "kernel_sim/os/allocation.hpp"
#include "tests/inputs.hpp"
#include "tests/kernel_sim/invariants.hpp"

namespace pagelab {
namespace {

/// Pages 0..3 are private, 4..5 shared, 6 a read-only file and 7 a shared file. 8 is illegal.
KernelConfig busy_machine(int round) {
  const std::set<Area> areas{{Page{0}, Page{3}},
                             {Page{4}, Page{5}, true, false, "heap"},
                             {Page{6}, Page{6}, false, true},
                             {Page{7}, Page{7}, true, true, "log"}};
  KernelConfig config;
  config.os.is_modelled = config.os.multiprocess = config.os.keep_bytes = true;
  config.os.processes = {{"a", areas}, {"b", areas}};
  config.mmu.page_size = {2};
  config.mmu.levels = round % 2 == 0 ? Levels{2, 2} : Levels{};
  config.mmu.tlb = {4, 2, static_cast<TlbConfig::Replacement>(round % 3), round % 4 < 2};
  config.os.allocation = round % 5 == 4 ? Allocation::equal : Allocation::global;
  config.os.first_touch_dirty = round % 7 == 0;
  return config;
}

References random_events(Random& random) {
  std::vector<Pid> living{Pid{0}, Pid{1}};
  References events;
  for (std::uint64_t children = 2; events.size() < 400;) {
    const Pid pid = living[random.below(living.size())];
    if (random.chance(0.04)) {
      events.push_back({.page = Page{children}, .pid = pid, .op = Op::fork});
      living.push_back(static_cast<Pid>(children++));
    } else if (living.size() > 1 && random.chance(0.03)) {
      events.push_back({.pid = pid, .op = Op::exit});
      std::erase(living, pid);
    } else {
      events.push_back({.page = Page{random.below(9)},
                        .offset = static_cast<std::uint32_t>(random.below(4)),
                        .pid = pid,
                        .op = random.chance(0.4) ? Op::store : Op::read,
                        .value = static_cast<std::int8_t>(random.bits())});
    }
  }
  return events;
}

/// What each process should see, with no paging at all.
class FlatMemory {
 public:
  std::optional<std::int8_t> apply(const Reference& event) {
    if (event.op == Op::fork) own_[static_cast<Pid>(event.page)] = own_[event.pid];
    if (!event.is_access() || event.page == Page{8}) return std::nullopt;
    std::int8_t& byte =
        (event.page < Page{4} ? own_[event.pid] : shared_)[{event.page, +event.offset}];
    if (event.op == Op::store && event.page != Page{6}) byte = event.value;
    return byte;
  }

 private:
  using Bytes = std::map<std::pair<Page, int>, std::int8_t>;
  std::map<Pid, Bytes> own_;
  Bytes shared_;
};

}  // namespace

TEST_CASE("Forks and exits and swap keep every table consistent and every byte right") {
  Random random(Seed{1});
  EventCounts seen{};
  for (int round = 0; round < 76; ++round) {
    const std::string& policy = built_in_policies()[round % built_in_policies().size()].info.name;
    const KernelConfig config = busy_machine(round);
    const References events = random_events(random);
    Recording recording;
    recording.append(events);
    const std::vector<Future> futures = foresee(recording, config, false);
    Kernel kernel(config, find_policy(policy), round < 38 ? 2 : 8, {}, futures);
    StepRecorder recorder(kernel, config);
    FlatMemory flat;
    CAPTURE(round, policy);
    for (const Reference& event : events) {
      const Step step = event.is_access() ? recorder.explain(event) : Step();
      if (!event.is_access()) kernel.run({&event, 1});
      check_invariants(kernel, config);
      REQUIRE(step.value == flat.apply(event));
    }
    for (std::size_t i = 0; i < seen.size(); ++i) seen[i] += kernel.log().totals[i];
  }
  CHECK(std::ranges::min(seen) > 100);
}

TEST_CASE("No policy beats OPT with forks and sharing") {
  Random random(Seed{2});
  for (int round = 0; round < 4; ++round) {
    const KernelConfig config = busy_machine(round);
    Legend legend;
    legend.multiprocess = true;
    legend.processes = config.os.processes;
    Input input(source_of(random_events(random), legend), config, Place::called("the test"));
    const std::vector<PolicyChoice> policies{find_policy("lru"), find_policy("arc"),
                                             find_policy("opt")};
    const auto results =
        compare(input, {{{&policies[0], 5, 5}, {&policies[1], 5, 5}, {&policies[2], 5, 5}}});
    CHECK(results[0].judgement->ratio > 1);
    CHECK(results[1].judgement->ratio > 1);
    CHECK(results[2].judgement->ratio == 1);
  }
}

TEST_CASE("Frames are divided as the textbook divides them") {
  KernelConfig config;
  config.os.processes = {{"small", {}, 10, 7}, {"large", {}, 127, 3}};
  using Shares = std::vector<std::uint32_t>;
  config.os.allocation = Allocation::proportional;
  CHECK(allocate(config.os, 62) == Shares{5, 57});
  CHECK(allocate(config.os, 2) == Shares{1, 1});
  config.os.allocation = Allocation::equal;
  CHECK(allocate(config.os, 7) == Shares{4, 3});
  config.os.allocation = Allocation::stated;
  CHECK(allocate(config.os, 20) == Shares{7, 3});
  CHECK_HAS(error_of([&] { allocate(config.os, 9); }), "add up to 10");
}

}  // namespace pagelab
