#include "quiz/quiz.hpp"

#include "lab/results/given.hpp"
#include "lab/results/results.hpp"
#include "quiz/follow_on.hpp"
#include "quiz/string_search.hpp"
#include "views/grid.hpp"
#include "views/table.hpp"
#include "views/view.hpp"

namespace pagelab {
namespace {

constexpr std::uint64_t most_references = 200;
constexpr std::size_t most_grids = 24;

RunRecord solve(Input& input, const PolicyChoice& policy, std::uint32_t frames) {
  const StepWindow window{.steps = Range{1, most_references}, .all_or_nothing = true};
  const Comparison result = compare(input, {{{&policy, frames}}, {}, 1, window}).front();
  return run_record({}, result, input.config(), input.legend());
}

Rows answer_rows(const RunRecord& run) {
  Rows rows;
  for (const std::string& label : grid_of(run, GridOrder::frames).labels) rows.push_back({label});
  for (const StepRecord& step : run.steps) {
    for (std::size_t frame = 0; frame < run.frames; ++frame)
      rows[frame].push_back(cell(step.frames[frame]));
  }

  rows.push_back({"faults", cell(run.faults)});
  return rows;
}

Words about_the_hand(const PolicyChoice& policy, const KernelConfig& config) {
  Words sentences;
  if (config.start.hand) {
    sentences.push_back(
        fmt::format("Here the hand starts at frame {}, and goes up through the frames.",
                    raw(*config.start.hand)));
  } else if (config.start.is_stated()) {
    sentences.emplace_back("Here the hand goes round in order of loading, from the oldest page.");
  } else {
    sentences.emplace_back("The hand starts at frame 0.");
  }

  if (policy.info().scans) {
    sentences.emplace_back(
        "Each scan starts at the hand, and takes the first of equal pages. The hand ends one past "
        "the victim.");
  }
  return sentences;
}

std::string about_the_start(const Input& input) {
  const KernelConfig& config = input.config();
  const std::string filling = about_free_frames(config);
  if (!config.start.table.empty())
    return "The table gives the frames at the start, oldest first where it has no times. " +
           filling;
  if (!config.start.free_frames.empty()) return "The frames start empty. " + filling;
  if (config.start.preload.empty()) return "The frames start empty, and fill from frame 0.";

  Words pages;
  for (const Page page : config.start.preload) pages.push_back(input.legend().pages.label(page));
  return "From frame 0 up, the frames start with " + join(pages, " ") +
         ", oldest first and unreferenced.";
}

std::string prompt_for(const Matchup& of, const Input& input, const RunRecord& run) {
  Words sentences{
      fmt::format("Memory has {} frames, and the policy is {}.", of.frames, full_name(*of.policy)),
      rules_of(*of.policy)};
  if (!run.steps.front().hands.empty()) {
    for (const std::string& sentence : about_the_hand(*of.policy, input.config()))
      sentences.push_back(sentence);
  }

  sentences.push_back(about_the_start(input));
  sentences.push_back(
      fmt::format("A new page takes its victim's frame. Filling a free frame {} as a fault.",
                  input.config().counting.count_fills ? "counts" : "does not count"));
  if (std::ranges::any_of(run.steps, &StepRecord::write))
    sentences.emplace_back("A w marks a write.");
  sentences.emplace_back("Show the frames after each reference, and count the faults.");
  return join(sentences, " ");
}

std::string reason_for(const StepRecord& step) {
  if (!step.fault) return "this is a hit, so the frames stay as they are";
  if (!step.victim) return "this fault takes " + step.why;
  return fmt::format("page {} leaves frame {} ({})", step.victim->text(), *step.frame, step.why);
}

/// The same grid, with fills counted the other way.
Question::Alternative with_other_count(const RunRecord& run, bool counts_fills) {
  const auto would_count = [&](const StepRecord& step) {
    return step.fault && (step.victim || !counts_fills);
  };
  Rows rows = answer_rows(run);
  rows.back().back() = cell(std::ranges::count_if(run.steps, would_count));
  return {counts_fills ? "fills not counted" : "fills counted", rows};
}

Question question_on(Input& input, const Matchup& of) {
  const KernelConfig& config = input.config();
  const RunRecord run = solve(input, *of.policy, of.frames);

  Question question;
  question.prompt = prompt_for(of, input, run);
  question.topic = fmt::format("{}, {} frames", of.policy->label(), of.frames);
  question.header = {"page"};
  question.answer = answer_rows(run);
  for (const StepRecord& step : run.steps) {
    question.header.push_back(step.request());
    question.pages.push_back(step.page.text());
    question.reasons.push_back(reason_for(step));
  }
  for (std::size_t frame = 0; frame < of.frames; ++frame)
    question.start.push_back(run.start ? cell(run.start->frames[frame]) : "");

  show_steps(run, question.working);
  question.working.paragraph("Faults: " + cell(run.faults));

  question.has_open_ties = of.policy->has_open_ties();
  question.alternatives = {with_other_count(run, config.counting.count_fills)};
  for (const Convention& other : likely_mistakes(*of.policy))
    question.alternatives.push_back(
        {other.words, answer_rows(solve(input, other.policy, of.frames))});

  if (config.start.is_stated()) return question;
  const Exercise exercise{all_of(*input.record().open()), config.start.preload, of.frames};
  question.follow_on = [exercise, policy = *of.policy, names = input.legend().pages,
                        counted = config.counting.count_fills](const Rows& given) {
    return follow_on(given, policy, exercise, names, counted);
  };
  return question;
}

Input searched_input(const Experiment& experiment, const std::vector<Matchup>& matchups,
                     Random& random) {
  const QuizSettings& quiz = experiment.quiz;
  if (experiment.stated_frames() > 0 || experiment.machine.start.hand) {
    throw InputError({.place = experiment.preload.place,
                      .message = "a quiz with a preload or a hand needs its own string",
                      .wanted = {"workload.refs"}});
  }

  const std::uint64_t pages = quiz.pages != 0 ? quiz.pages : matchups.front().frames + 2;
  const StringWanted wanted{quiz.length, pages, quiz.belady, !quiz.length_given};
  return {source_of(string_worth_solving(matchups, wanted, random)), experiment.machine,
          Place::called("the quiz")};
}

}  // namespace

std::vector<Question> grid_questions(const Experiment& experiment, Random& random) {
  const std::vector<PolicyChoice> policies = experiment.policies_or({"fifo", "lru", "opt"});
  const PolicyChoice fifo = find_policy("fifo");
  std::vector<std::uint32_t> sizes = experiment.frames.at({});
  const std::uint32_t stated = experiment.stated_frames();
  if (sizes.empty()) sizes = {experiment.states_table() ? stated : std::max(stated, 3U)};
  if (sizes.back() > most_quiz_frames || sizes.size() * policies.size() > most_grids)
    fail("a quiz has at most {} frames, and {} grids for each string", most_quiz_frames,
         most_grids);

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
                                             : open_input(only_point({&experiment, 1}));
  input.require_string("a quiz");
  if (input.record().size() > most_references)
    fail_at(experiment.workloads.front().place, "a quiz has at most {} references",
            most_references);
  std::vector<Question> questions;
  questions.reserve(matchups.size());
  for (const Matchup& each : matchups) {
    questions.push_back(question_on(input, each));
    if (!input.config().start.table.empty())
      questions.back().given.table(table_rows(experiment.preload.value));
  }
  questions.back().is_second_half = experiment.quiz.belady;
  return questions;
}

}  // namespace pagelab
