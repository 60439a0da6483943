// How often an honest random policy falls outside the counts that grading allows, on a lab's input
// or on its probes: false_failures FRAMES PROGRAMS
#include <algorithm>
#include <random>

#include "grading/probes.hpp"
#include "grading/program/leeway.hpp"
#include "support/numbers.hpp"
#include "workloads/generators/generator.hpp"

namespace pagelab {
namespace {

constexpr std::size_t pages = 50;

/// A student's own simulator, with a generator that is not pagelab's.
bool passes_by_chance(const Task& task, std::mt19937_64& coins) {
  const std::uint32_t k = task.run().frames;
  std::array<bool, pages> resident{};
  std::array<bool, pages> dirty{};
  std::vector<std::uint64_t> frames;
  double faults = 0;
  double writebacks = 0;

  for (const Reference& access : *task.run().events) {
    const std::uint64_t page = raw(access.page);
    if (!resident[page]) {
      ++faults;
      if (frames.size() < k) frames.push_back(page);
      std::uint64_t& victim = frames.back() == page ? frames.back() : frames[coins() % k];
      writebacks += dirty[victim] ? 1 : 0;
      resident[victim] = dirty[victim] = false;
      resident[victim = page] = true;
    }
    dirty[page] |= access.writes();
  }

  const Figures& allowed = figures_for(task);
  return allowed.bounds_of("faults").holds(faults) &&
         allowed.bounds_of("writebacks").holds(writebacks);
}

/// Each lab has another seed, since its bounds come from trials of its own.
std::uint64_t failures_in_lab(Seed seed, std::uint32_t frames, std::uint64_t programs) {
  const auto source =
      parse_generator(fmt::format("zipf:pages={}:length=1000:writes=0.3", pages))({{}, seed});
  const RunSpec lab{.events = std::make_shared<const std::vector<Reference>>(all_of(*source)),
                    .legend = std::make_shared<const Legend>(source->legend),
                    .config = {},
                    .policy = find_policy("random"),
                    .frames = frames,
                    .seed = seed};
  std::vector<Probe> inputs = probes_for(lab, 100'000).long_ones;
  inputs.push_back({"", std::make_shared<const Task>(lab)});

  std::mt19937_64 coins(raw(seed));
  std::uint64_t failures = 0;
  for (std::uint64_t i = 0; i < programs; ++i)
    failures += std::ranges::all_of(
                    inputs, [&](const Probe& each) { return passes_by_chance(*each.task, coins); })
                    ? 0
                    : 1;
  return failures;
}

}  // namespace
}  // namespace pagelab

int main(int count, char** words) try {
  using namespace pagelab;
  if (count != 3) fail("expected: false_failures FRAMES PROGRAMS");

  constexpr std::uint64_t labs = 20;
  const auto frames = static_cast<std::uint32_t>(parse_count(words[1]));
  const std::uint64_t each = parse_count(words[2]) / labs;
  std::uint64_t failures = 0;
  for (std::uint64_t lab = 1; lab <= labs; ++lab)
    failures += failures_in_lab(Seed{lab}, frames, each);
  fmt::print("{} of {} honest programs failed\n", failures, labs * each);
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 2;
}
