#include <algorithm>
#include <numeric>
#include <set>

#include "kernel_sim/step_recorder.hpp"
#include "lab/results/given.hpp"
#include "quiz/quiz.hpp"

namespace pagelab {
namespace {

/// `count` different numbers below `limit`.
std::vector<std::uint32_t> drawn(std::size_t count, std::uint32_t limit, Random& random) {
  std::vector<std::uint32_t> numbers(limit);
  std::iota(numbers.begin(), numbers.end(), 0);
  random.shuffle(numbers);
  numbers.resize(count);
  return numbers;
}

/// All times differ, and only one page is in the lowest class.
std::vector<PreloadRow> random_table(std::uint32_t count, Random& random) {
  const auto frames = drawn(count, 16, random);
  const auto loaded = drawn(count, 190, random);
  const auto used = drawn(count, 100, random);
  const std::uint64_t lowest_row = random.below(count);
  const std::uint64_t lowest_class = random.below(2);
  std::vector<PreloadRow> rows;
  for (std::uint32_t page = 0; page < count; ++page) {
    const std::uint64_t bits =
        page == lowest_row ? lowest_class : lowest_class + 1 + random.below(3 - lowest_class);
    rows.push_back({{std::to_string(page), {}},
                    true,
                    Frame{frames[page]},
                    10.0 + loaded[page],
                    200.0 + used[page],
                    bits >= 2,
                    bits % 2 == 1});
  }
  return rows;
}

/// The step of each policy.
std::vector<Step> solve(const std::vector<PreloadRow>& table, const Reference& access,
                        const std::vector<PolicyChoice>& policies) {
  KernelConfig config;
  PageNames pages;
  set_preload(table, pages, config);
  std::vector<Step> steps;
  for (const PolicyChoice& policy : policies) {
    Kernel kernel(config, policy, static_cast<std::uint32_t>(table.size()), {}, {});
    steps.push_back(StepRecorder(kernel, config).explain(access));
  }
  return steps;
}

std::size_t different_victims(const std::vector<Step>& steps) {
  std::set<Frame> frames;
  for (const Step& step : steps) frames.insert(step.frame);
  return frames.size();
}

/// Of a few random tables, the one on which the policies differ most.
std::vector<PreloadRow> telling_table(std::uint32_t count, const Reference& access,
                                      const std::vector<PolicyChoice>& policies, Random& random) {
  constexpr int tries = 20;
  std::vector<PreloadRow> best;
  std::size_t most = 0;
  for (int i = 0; i < tries; ++i) {
    const std::vector<PreloadRow> table = random_table(count, random);
    const std::size_t victims = different_victims(solve(table, access, policies));
    if (victims > most) best = table;
    most = std::max(most, victims);
  }
  return best;
}

std::vector<PolicyChoice> table_policies(const Experiment& experiment) {
  std::vector<PolicyChoice> policies = experiment.policies_or({"fifo", "lru", "nru", "clock"});
  for (const PolicyChoice& policy : policies) {
    if (policy.info().randomized || policy.needs_future())
      fail("a table does not settle the victim of {}", policy.label());
  }
  return policies;
}

std::uint32_t table_frames(const Experiment& experiment, PageSize size) {
  constexpr std::uint32_t usual = 4;
  const std::vector<std::uint32_t> sizes = experiment.frames.at({size});
  const std::uint32_t count = sizes.empty() ? usual : sizes.front();
  if (sizes.size() > 1 || count < 2 || count > most_quiz_frames)
    fail_at(experiment.frames.place(), "a table has one number of frames, from 2 to {}",
            most_quiz_frames);
  return count;
}

void state_rules(const std::vector<PolicyChoice>& policies, Document& out) {
  Words names;
  for (const PolicyChoice& policy : policies) names.push_back(full_name(policy));
  out.paragraph("The policies are: " + join(names, "; ") + ".");

  for (const PolicyChoice& policy : policies)
    out.paragraph(policy.label() + ": " + rules_of(policy));
  out.paragraph(
      "A hand starts at the oldest page, and goes round in order of loading. A scan takes the "
      "first of equal pages.");
}

}  // namespace

Question table_question(const Experiment& experiment, Random& random) {
  constexpr std::uint64_t usual_page_size = 1024;
  constexpr std::uint64_t absent_pages = 4;
  const std::vector<PolicyChoice> policies = table_policies(experiment);
  const PageSize size =
      experiment.page_size_given ? experiment.machine.mmu.page_size : PageSize::of(usual_page_size);
  const std::uint32_t count = table_frames(experiment, size);

  const Reference access{.page = Page{count + random.below(absent_pages)},
                         .offset = static_cast<std::uint32_t>(random.below(size.bytes()))};
  const std::vector<PreloadRow> table = telling_table(count, access, policies, random);
  const std::vector<Step> steps = solve(table, access, policies);
  const auto written = [&](std::uint64_t address) {
    return size.is_power_of_two() ? fmt::format("{:#x}", address) : std::to_string(address);
  };

  Question question;
  question.prompt = fmt::format(
      "A process has {} frames, which the table describes, and its pages have {} bytes. It now "
      "reads the address {}. For each policy, give the page that leaves, and the physical address "
      "that is read. Start hexadecimal numbers with 0x.",
      count, size.bytes(), written(raw(size.address(access.page, access.offset))));
  question.given.table(table_rows(table));
  state_rules(policies, question.given);
  question.topic = fmt::format("victims from a table of {} frames", count);
  question.header = {"policy"};
  question.answer = {{"victim"}, {"physical"}};

  Rows working{{"policy", "victim", "why", "frame", "physical"}};
  for (std::size_t i = 0; i < policies.size(); ++i) {
    const Step::Eviction& eviction = steps[i].evictions.front();
    const std::string victim = std::to_string(raw(eviction.page.page));
    const std::string frame = std::to_string(raw(steps[i].frame));
    const std::string physical = written(raw(size.address(steps[i].frame, access.offset)));

    working.push_back({full_name(policies[i]), victim, eviction.why, frame, physical});
    question.add_column(
        policies[i].label(), {victim, physical},
        fmt::format("page {} leaves frame {} ({}), and the address is that frame * {} + the offset",
                    victim, frame, eviction.why, size.bytes()));
  }

  question.working.paragraph(
      fmt::format("The address is on page {}, at offset {}. That page is not resident, so it takes "
                  "the victim's frame.",
                  raw(access.page), written(access.offset)));
  question.working.table(working);
  return question;
}

}  // namespace pagelab
