#include <bitset>

#include "analysis/futures.hpp"
#include "kernel_sim/os/allocation.hpp"
#include "kernel_sim/step_recorder.hpp"
#include "tests/inputs.hpp"
#include "tests/kernel_sim/invariants.hpp"
#include "tests/kernel_sim/naive_kernel.hpp"

namespace pagelab {

namespace {

/// A machine, and events that are legal on it.
struct Trial {
  KernelConfig config;
  References events;
};

KernelConfig random_machine(Random& random) {
  const std::set<Area> areas{{Page{0}, Page{3}},
                             {Page{4}, Page{5}, true, false, "heap"},
                             {Page{6}, Page{6}, false, true},
                             {Page{7}, Page{9}, true, true, "log"},
                             {Page{10}, Page{12}, true, true, "", true}};
  KernelConfig config;
  config.mmu.page_size = {2};
  if (random.chance(0.5)) config.mmu.levels = {2, 2};
  config.mmu.tlb = {4, 2, static_cast<TlbConfig::Replacement>(random.below(3)), random.chance(0.5)};

  OsConfig& os = config.os;
  os.is_modelled = os.multiprocess = os.keep_bytes = true;
  os.processes = {{"a", areas}, {"b", areas}};
  os.first_touch_dirty = random.chance(0.2);
  os.restart = random.chance(0.3);

  const auto up_to = [&](int most) { return static_cast<std::uint32_t>(1 + random.below(most)); };
  if (random.chance(0.5)) os.read_ahead.pages = up_to(5);
  if (random.chance(0.5)) os.daemon = {up_to(2), 1 + up_to(2), up_to(3)};
  if (random.chance(0.4)) os.swap_slots = random.below(12);
  return config;
}

using Mapped = std::bitset<NaiveKernel::pages>;

Reference random_call(Pid pid, Mapped& mapped, OsConfig& os, Random& random) {
  const std::uint64_t first = random.below(NaiveKernel::pages);
  const std::uint64_t count =
      1 + random.below(std::min<std::uint64_t>(4, NaiveKernel::pages - first));
  const Mapped range = Mapped((1U << count) - 1) << first;

  const Op op = (mapped & range).none() ? Op::mmap : random.chance(0.5) ? Op::munmap : Op::protect;
  if (op == Op::mmap) mapped |= range;
  if (op == Op::munmap) mapped &= ~range;

  const Area area{Page{first}, Page{first + count - 1}, random.chance(0.7), random.chance(0.6),
                  "",          random.chance(0.4)};
  os.area_calls.push_back({area, {}});
  return {.page = Page{os.area_calls.size() - 1}, .pid = pid, .op = op};
}

Trial random_trial(Random& random) {
  Trial trial{random_machine(random), {}};
  std::map<Pid, Mapped> living{{Pid{0}, 0x1fff}, {Pid{1}, 0x1fff}};
  Pid pid{};

  std::uint64_t children = 2;
  for (Reference access : random_refs(random, 250, NaiveKernel::pages)) {
    if (random.chance(0.02)) {
      trial.events.push_back({.page = Page{children}, .pid = pid, .op = Op::fork});
      living[static_cast<Pid>(children++)] = living[pid];
    }
    if (random.chance(0.05))
      trial.events.push_back(random_call(pid, living[pid], trial.config.os, random));
    if (random.chance(0.01)) trial.events.push_back({.pid = pid, .op = Op::suspend});
    if (living.size() > 1 && random.chance(0.01)) {
      trial.events.push_back({.pid = pid, .op = Op::exit});
      living.erase(pid);
    }
    if (!living.contains(pid) || random.chance(0.2))
      pid = std::next(living.begin(), static_cast<int>(random.below(living.size())))->first;

    access.pid = pid;
    access.offset = random.below(4);
    access.value = static_cast<std::int8_t>(random.bits());
    if (access.writes() && random.chance(0.7)) access.op = Op::store;
    trial.events.push_back(access);
  }
  return trial;
}

std::vector<Future> futures_of(const Trial& trial) {
  Recording recording(true);
  recording.append(trial.events);
  return foresee_pools(recording, trial.config);
}

/// Returns the byte that an access finds or leaves.
std::optional<std::int8_t> take_step(Kernel& kernel, const Trial& trial, const Reference& event) {
  const Frame frame = kernel.run_alone(event);
  check_invariants(kernel, trial.config);
  return kernel.byte_at(frame, event.offset);
}

EventCounts as_naive_counts(EventCounts counts) {
  for (const Event event : {Event::context_switch, Event::exit, Event::fork, Event::fill,
                            Event::refill, Event::read_ahead, Event::dropped})
    counts.of(event) = 0;
  return counts;
}

}  // namespace

TEST_CASE("The kernel counts as a naive one does") {
  Random random(Seed{1});
  EventCounts seen{};

  for (int round = 0; round < 150; ++round) {
    const Trial trial = random_trial(random);
    const int frames = 4 + round % 5;
    Kernel kernel(trial.config, find_policy(round % 2 == 0 ? "lru" : "fifo"), frames, {}, {});
    NaiveKernel naive(trial.config.os, frames, round % 2 == 0);

    for (int step = 0; const Reference& event : trial.events) {
      CAPTURE(round, ++step);
      REQUIRE(take_step(kernel, trial, event) == naive.run(event));
      REQUIRE(as_naive_counts(kernel.log().totals) == naive.counts);
      REQUIRE(static_cast<int>(kernel.free_frames()) == naive.free_frames());
      REQUIRE(kernel.swap().used() == naive.used_slots());
    }
    for (std::size_t i = 0; i < seen.size(); ++i) seen[i] += kernel.log().totals[i];
  }
  CHECK(std::ranges::min(seen) > 20);
}

TEST_CASE("Under every policy the tables stay consistent and every byte reads back") {
  Words policies{"working-set:tau=3",
                 "vmin:tau=1",
                 "pff:tau=2",
                 "ws-clock:tau=2:prefer_clean=true",
                 "aging:period=3:tie=page",
                 "nfu:when=fault:tie=fifo"};
  for (const PolicyKind& kind : built_in_policies()) policies.push_back(kind.info.name);
  Random random(Seed{2});

  for (const std::string& name : policies) {
    for (int round = 0; round < 6; ++round) {
      Trial trial = random_trial(random);
      OsConfig& os = trial.config.os;
      os.read_ahead.around = os.read_ahead.pages > 0 && round % 2 == 0;
      os.for_policy.reclaim_batch = 1 + round % 3;
      if (round == 5) os.allocation = Allocation::equal;

      // With room for all its pages, the naive kernel is a memory without paging.
      OsConfig plain = os;
      plain.daemon.reset();
      plain.swap_slots.reset();
      NaiveKernel flat(plain, 1000, true);

      const PolicyChoice policy = parse_policy(name);
      const std::vector<Future> futures =
          policy.needs_future() ? futures_of(trial) : std::vector<Future>();
      Kernel kernel(trial.config, policy, round == 0 ? 4 : 8, {}, futures);

      for (int step = 0; const Reference& event : trial.events) {
        CAPTURE(name, round, ++step);
        const std::optional<std::int8_t> byte = take_step(kernel, trial, event);
        if (!kernel.is_killed(event.pid)) REQUIRE(byte == flat.run(event));
      }
    }
  }
}

TEST_CASE("Batches of any size count as single events do") {
  Random random(Seed{3});
  for (const PolicyKind& kind : built_in_policies()) {
    const Trial trial = random_trial(random);
    const PolicyChoice policy = find_policy(kind.info.name);
    const std::vector<Future> futures = futures_of(trial);
    Kernel alone(trial.config, policy, 8, {}, futures);
    Kernel batched(trial.config, policy, 8, {}, futures);
    CAPTURE(kind.info.name);

    for (Batch rest = trial.events; !rest.empty();) {
      const Batch batch = rest.first(std::min<std::size_t>(rest.size(), 1 + random.below(80)));
      rest = rest.subspan(batch.size());
      batched.run(batch);
      for (const Reference& event : batch) alone.run_alone(event);

      REQUIRE(batched.log().by_process == alone.log().by_process);
      REQUIRE(batched.mmu().counters().walk_accesses == alone.mmu().counters().walk_accesses);
      REQUIRE(batched.mean_resident() == alone.mean_resident());
    }
  }
}

TEST_CASE("No policy beats OPT with forks and sharing and mappings and suspensions") {
  Random random(Seed{4});
  for (int round = 0; round < 30; ++round) {
    Trial trial = random_trial(random);
    trial.config.os.read_ahead = {};
    trial.config.os.daemon.reset();
    trial.config.os.swap_slots.reset();

    const std::vector<Future> futures = futures_of(trial);
    const auto faults_of = [&](const char* policy) {
      Kernel kernel(trial.config, find_policy(policy), 5, {}, futures);
      kernel.run(trial.events);
      return kernel.counters().faults;
    };
    CHECK(faults_of("opt") <= std::min({faults_of("lru"), faults_of("arc"), faults_of("mru")}));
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
