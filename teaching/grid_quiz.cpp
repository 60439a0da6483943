#include "teaching/quiz.hpp"

#include <algorithm>
#include <set>

#include "lab/results/results.hpp"
#include "teaching/follow_on.hpp"
#include "views/view.hpp"

namespace pagelab {

namespace {

/// Searches for a reference string that is worth solving.
class StringSearch {
 public:
  StringSearch(const std::vector<Matchup>& matchups, bool belady)
      : matchups_(matchups), belady_(belady) {
    for (const Matchup& each : matchups) {
      // A question says how a scan breaks ties.
      const bool has_ties =
          !each.policy->info().scans &&
          std::ranges::count(each.policy->info().options, "tie", &Option::name) > 0;
      tie_breaks_.push_back(has_ties ? other_conventions(*each.policy) : std::vector<Convention>());
    }
  }

  /// Changes one reference at a time, and keeps most changes that add no flaw.
  std::vector<Reference> find(std::size_t length, std::uint64_t pages, Random& random) const {
    std::vector<Reference> best(length);
    for (Reference& reference : best) reference.page = Page{random.below(pages)};
    std::size_t fewest = flaws(best);
    for (int tries = 0; tries < 300'000 && fewest > 0; ++tries) {
      std::vector<Reference> changed = best;
      changed[random.below(length)].page = Page{random.below(pages)};
      const std::size_t found = flaws(changed);
      if (found > fewest && (found > fewest + 2 || random.below(50) > 0)) continue;
      best = changed;
      fewest = found;
    }
    if (fewest == 0) return best;
    fail(
        "no string of {} references over {} pages sets these policies apart without a tie{}; try a "
        "greater --length, or fewer policies",
        length, pages, belady_ ? " and shows Belady's anomaly" : "");
  }

 private:
  std::size_t flaws(const std::vector<Reference>& references) const {
    std::size_t count = 0;
    for (std::size_t i = 1; i < references.size(); ++i)
      count += references[i].page == references[i - 1].page ? 1 : 0;
    std::set<std::pair<std::uint32_t, std::size_t>> outcomes;
    for (std::size_t i = 0; i < matchups_.size(); ++i) {
      const Exercise exercise{references, {}, matchups_[i].frames};
      const std::vector<Move> moves = play(*matchups_[i].policy, exercise);
      count += outcomes.emplace(exercise.frames, faults_in(moves)).second ? 0 : 1;
      count += std::ranges::count(moves, Move::Kind::eviction, &Move::kind) < 2 ? 1 : 0;
      count += std::ranges::any_of(
                   tie_breaks_[i],
                   [&](const Convention& other) { return play(other.policy, exercise) != moves; })
                   ? 1
                   : 0;
    }
    if (!belady_) return count;
    const auto fifo_faults = [&](std::uint32_t frames) {
      return faults_in(play(*matchups_.back().policy, {references, {}, frames}));
    };
    const std::size_t wanted = fifo_faults(matchups_.back().frames - 1) + 1;
    return count + wanted - std::min(wanted, fifo_faults(matchups_.back().frames));
  }

  std::vector<Matchup> matchups_;
  bool belady_;  // The last matchup is then FIFO with the extra frame.
  std::vector<std::vector<Convention>> tie_breaks_;
};

Json solve(Input& input, const PolicyChoice& policy, std::uint32_t frames) {
  const StepWindow window{.steps = Range{1, 200}, .all_or_nothing = true};
  return comparison_json(compare(input, {{{&policy, frames}}, {}, 1, window}).front(),
                         input.config(), input.legend());
}

Rows rows_of(const Json& result) {
  Rows rows;
  for (std::size_t frame = 0; frame < result["frames"]; ++frame) {
    rows.push_back({fmt::format("frame {}", frame_number(result, frame))});
    for (const Json& step : result["steps"]) rows.back().push_back(cell_of(step["frames"][frame]));
  }
  rows.push_back({"faults", text_of(result["faults"])});
  return rows;
}

std::string prompt_for(const Matchup& of, const Input& input, const Json& result) {
  const KernelConfig& config = input.config();
  Words sentences{
      fmt::format("Memory has {} frames, and the policy is {}.", of.frames, full_name(*of.policy)),
      rules_of(*of.policy)};
  if (result["steps"][0].contains("hands") && config.has_stated_memory()) {
    sentences.push_back(
        config.hand
            ? fmt::format("Here the hand starts at frame {}, and goes up through the frames.",
                          raw(*config.hand))
            : "Here the hand goes round in order of loading, from the oldest page.");
  }
  if (result["steps"][0].contains("hands") && of.policy->info().scans) {
    sentences.push_back(
        fmt::format("Each scan starts at the hand, and takes the first of equal pages. The hand "
                    "{}ends one past the victim.",
                    config.has_stated_memory() ? "" : "begins at frame 0, and "));
  }
  Words preload;
  for (const Page page : config.preload) preload.push_back(input.legend().pages.label(page));
  sentences.push_back(
      !config.table.empty() ? "The table gives the frames at the start, oldest first where it has "
                              "no times. Free frames fill from the lowest."
      : preload.empty()     ? "The frames start empty, and fill from frame 0."
                            : "From frame 0 up, the frames start with " + join(preload, " ") +
                              ", oldest first and unreferenced.");
  sentences.push_back(
      fmt::format("A new page takes its victim's frame. Filling a free frame {} as a fault.",
                  config.count_fills ? "counts" : "does not count"));
  if (std::ranges::any_of(result["steps"], [](const Json& step) { return step["write"] == true; }))
    sentences.emplace_back("A w marks a write.");
  return join(sentences, " ") + " Show the frames after each reference, and count the faults.";
}

Question question_on(Input& input, const Matchup& of) {
  const Json result = solve(input, *of.policy, of.frames);
  Question question{prompt_for(of, input, result), {}, {"page"}, rows_of(result), {}, {}};
  for (const Json& page : result.contains("start") ? result["start"]["frames"] : Json())
    question.start.push_back(cell_of(page));
  question.start.resize(of.frames);
  std::uint64_t faults = 0;
  std::uint64_t fills = 0;
  for (const Json& step : result["steps"]) {
    question.header.push_back(request_of(step));
    question.pages.push_back(cell_of(step["page"]));
    question.reasons.push_back(
        step["fault"] == false ? "this is a hit, so the frames stay as they are"
        : step["victim"].is_null()
            ? "this fault takes " + text_of(step["why"])
            : fmt::format("page {} leaves frame {} ({})", text_of(step["victim"]),
                          text_of(step["frame"]), text_of(step["why"])));
    faults += step["fault"] == true ? 1 : 0;
    fills += step["fault"] == true && step["victim"].is_null() ? 1 : 0;
  }
  show_steps(result, question.working);
  question.working.paragraph("Faults: " + text_of(result["faults"]));

  const bool counted = input.config().count_fills;
  if (!input.config().has_stated_memory()) {
    question.follow_on =
        [counted, policy = *of.policy, names = input.legend().pages,
         exercise = Exercise{all_of(*input.record().open()), input.config().preload, of.frames}](
            const Rows& given) { return follow_on(given, policy, exercise, names, counted); };
  }
  question.alternatives.push_back(
      {counted ? "fills not counted" : "fills counted", question.answer});
  question.alternatives.back().rows.back()[1] = std::to_string(counted ? faults - fills : faults);
  for (const Convention& other : likely_mistakes(*of.policy))
    question.alternatives.push_back({other.words, rows_of(solve(input, other.policy, of.frames))});
  return question;
}

Input searched_input(const Experiment& experiment, const std::vector<Matchup>& matchups,
                     Random& random) {
  const QuizSettings& quiz = experiment.quiz;
  if (!experiment.preload.value.empty() || experiment.machines.front().hand)
    fail_at(experiment.preload.place,
            "a quiz with a preload or a hand needs its own string; give --refs");
  const std::uint64_t pages = quiz.pages != 0 ? quiz.pages : matchups.front().frames + 2;
  return {source_of(StringSearch(matchups, quiz.belady).find(quiz.length, pages, random)),
          experiment.machines.front(), "the quiz"};
}

}  // namespace

std::vector<Question> grid_questions(const Experiment& experiment, Random& random) {
  const std::vector<PolicyChoice> policies = experiment.policies_or({"fifo", "lru", "opt"});
  const PolicyChoice fifo = find_policy("fifo");
  std::vector<std::uint32_t> sizes = experiment.frames.at({});
  const bool has_table = std::ranges::any_of(experiment.preload.value, &PreloadRow::of_table);
  const std::uint32_t preloaded = preloaded_count(experiment.preload.value);
  if (sizes.empty()) sizes = {has_table ? preloaded : std::max(preloaded, 3U)};
  if (sizes.back() > 12 || sizes.size() * policies.size() > 24)
    fail("a quiz has at most 12 frames, and 24 grids for each string");
  std::vector<Matchup> matchups;
  for (const PolicyChoice& policy : policies) {
    if (policy.info().randomized)
      fail("{} is randomized, so a grid under it has no one answer", policy.label());
    for (const std::uint32_t frames : sizes) matchups.push_back({&policy, frames});
  }
  if (experiment.quiz.belady) {
    std::erase_if(matchups, [&](const Matchup& each) {
      return each.policy->kind == fifo.kind && each.frames <= sizes.front() + 1;
    });
    matchups.insert(matchups.end(), {{&fifo, sizes.front()}, {&fifo, sizes.front() + 1}});
  }

  Input input = experiment.workloads.empty() ? searched_input(experiment, matchups, random)
                                             : open_input(experiment, only_point(experiment));
  input.require_string("a quiz");
  if (input.record().size() > 200)
    fail_at(experiment.workloads.front().place, "a quiz has at most 200 references");
  std::vector<Question> questions;
  questions.reserve(matchups.size());
  for (const Matchup& each : matchups) {
    questions.push_back(question_on(input, each));
    if (!input.config().table.empty())
      questions.back().given.table(table_rows(experiment.preload.value));
  }
  return questions;
}

}  // namespace pagelab
