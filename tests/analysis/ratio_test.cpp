#include "analysis/ratio/ratio.hpp"

#include "tests/inputs.hpp"

namespace pagelab {
namespace {

/// The exact ratio, after checking that its witness reaches it in the real kernel.
std::string proven(const std::string& name, std::uint32_t k, std::uint32_t h,
                   const std::string& against = "opt", const AccessGraph* graph = nullptr) {
  const PolicyChoice policy = parse_policy(name);
  const PolicyChoice rival = parse_policy(against);
  const ExactRatio ratio =
      exact_ratio({&policy, k, h}, against == "opt" ? nullptr : &rival, 1'000'000, graph);
  const Witness& witness = ratio.witness;
  constexpr std::int64_t laps = 60;
  const References input = witness.unroll(witness.prefix.size() + laps * witness.lap.size());
  const auto gained = [&](const std::string& which, std::uint32_t frames) {
    const std::uint64_t before = witness.prefix.empty() ? 0 : faults(which, frames, witness.prefix);
    return static_cast<std::int64_t>(faults(which, frames, input) - before);
  };
  CAPTURE(name, k, h, against, spelled(witness.prefix), spelled(witness.lap));
  if (policy.info().randomized) {
    const auto expected = [&](const References& references) {
      Input run = input_of(references);
      return *compare(run, {{{&policy, k}}}).front().expected_faults;
    };
    CHECK(std::abs(expected(input) - expected(witness.prefix) - laps * witness.faults) < 1e-6);
  } else {
    CHECK(gained(name, k) == laps * witness.faults);
  }
  for (std::size_t i = 1; graph != nullptr && i < input.size(); ++i) {
    const Page from = input[i - 1].page;
    const Page to = input[i].page;
    REQUIRE((from == to || std::ranges::count(graph->edges, std::pair(from, to)) > 0 ||
             std::ranges::count(graph->edges, std::pair(to, from)) > 0));
  }
  CHECK(std::abs(gained(against, h) - laps * witness.rival_faults) <= 2 * std::int64_t{h});
  return ratio.text;
}

std::string fraction(std::uint64_t above, std::uint64_t below) {
  const std::uint64_t common = std::gcd(above, below);
  return std::to_string(above / common) +
         (below == common ? "" : "/" + std::to_string(below / common));
}

}  // namespace

TEST_CASE("Exact ratios of LRU and FIFO and FWF are k over k - h + 1") {
  for (const char* name : {"lru", "fifo", "fwf"}) {
    for (std::uint32_t k = 1; k <= 5; ++k) {
      for (std::uint32_t h = 1; h <= k; ++h) {
        CAPTURE(name, h, k);
        CHECK(proven(name, k, h) == fraction(k, k - h + 1));
      }
    }
  }
}

TEST_CASE("The exact ratio of random marking is 2 H_k - 1") {
  constexpr std::uint64_t one = 27'720;  // 1 to 12 all divide it.
  std::uint64_t harmonic_sum = 0;
  for (std::uint32_t k = 1; k <= 12; ++k) {
    harmonic_sum += one / k;
    CHECK(proven("random-mark", k, k) == fraction(2 * harmonic_sum - one, one));
  }
  CHECK(proven("random-mark", 4, 3) == "15/8");
  CHECK(proven("random-mark", 4, 2) == "4/3");
  CHECK(proven("random-mark", 7, 1) == "1");
}

TEST_CASE("On a path LRU is optimal and FIFO is not") {
  for (std::uint32_t k = 2; k <= 6; ++k) {
    const AccessGraph path = AccessGraph::path(k + 1);
    const AccessGraph cycle = AccessGraph::cycle(k + 1);
    CHECK(proven("lru", k, k, "opt", &path) == "1");
    CHECK(proven("fifo", k, k, "opt", &path) == fraction(k + 1, 2));

    CHECK(proven("lru", k, k, "opt", &cycle) == fraction(k, 1));
    CHECK(proven("lru", k + 1, k, "opt", &cycle) == "0");
  }
  // On 1 2 3 2 again and again, LRU faults at the two ends, and FIFO also on one of the 2s.
  const AccessGraph three = AccessGraph::path(3);
  CHECK(proven("lru", 2, 2, "fifo", &three) == "2/3");
}

TEST_CASE("A complete graph on enough pages gives the ratio for any pages") {
  const AccessGraph graph = AccessGraph::complete(6);
  for (const char* name : {"clock:load_bit=0", "enhanced-clock", "sieve", "fwf"}) {
    CHECK(proven(name, 3, 2, "opt", &graph) == proven(name, 3, 2));
    CHECK(proven(name, 3, 3, "lru", &graph) == proven(name, 3, 3, "lru"));
  }
}

TEST_CASE("Exact ratios that surprise") {
  CHECK(proven("clock", 4, 4) == "4");
  CHECK(proven("clock:load_bit=0", 4, 4) == "7");
  CHECK(proven("sieve", 4, 4) == "unbounded");
  CHECK(proven("plru", 4, 4) == "unbounded");
  CHECK(proven("lifo", 3, 2) == "unbounded");
}

TEST_CASE("Ratios against a second policy match Reineke and Grund") {
  CHECK(proven("lru", 4, 4, "fifo") == "4");
  CHECK(proven("fifo", 4, 4, "lru") == "4");
  CHECK(proven("lru", 5, 3, "fifo") == "1");
  CHECK(proven("plru", 4, 3, "lru") == "1");
}

TEST_CASE("Every finite policy's witness replays and no random input does worse") {
  Random random(Seed{1});
  const Words endless{"lfu", "mfu"};
  for (const PolicyKind& kind : built_in_policies()) {
    if (kind.info.randomized || kind.sees >= Sees::lookahead || contains(endless, kind.info.name))
      continue;
    std::string name = kind.info.name == "lirs" ? "lirs:min_ghosts=0" : kind.info.name;
    for (const Option& option : kind.info.options) {
      if (contains({"period", "tau", "bits"}, option.name)) name += ":" + option.name + "=2";
    }
    const Words parts = split(proven(name, 2, 2), "/");
    if (parts[0] == "unbounded") continue;
    const double ratio = parse_real(parts[0]) / (parts.size() == 2 ? parse_real(parts[1]) : 1);
    const References references = random_refs(random, 1000, 3);
    CAPTURE(name);
    CHECK(static_cast<double>(faults(name, 2, references)) <=
          ratio * static_cast<double>(faults("opt", 2, references)) + 10);
  }
}

TEST_CASE("An exact ratio is refused with the reason") {
  CHECK_HAS(error_of([] { proven("lfu", 3, 3); }), "counts grow without limit");
  CHECK_HAS(error_of([] { proven("random", 3, 3); }), "randomized");
  CHECK_HAS(error_of([] { proven("opt", 3, 3); }), "sees ahead");
  const PolicyChoice clock = find_policy("clock");
  CHECK_HAS(error_of([&] { exact_ratio({&clock, 8, 8}, nullptr, 100); }), "state limit of 100");
}

}  // namespace pagelab
