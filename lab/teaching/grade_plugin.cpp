#include "lab/teaching/grade.hpp"

#include <chrono>
#include <cstring>
#include <filesystem>

#include "lab/commands/results.hpp"
#include "lab/output/console.hpp"
#include "lab/plugin/plugin.hpp"
#include "lab/teaching/play.hpp"
#include "support/child.hpp"

namespace pagelab {

namespace {

/// What a student's policy did on one input.
struct Attempt {
  std::vector<Move> moves;
  std::string failure;  // If it did not get to the end.
};

class Examiner {
 public:
  Examiner(std::string library, PolicyChoice reference, Limits limits)
      : library_(std::move(library)), reference_(std::move(reference)), limits_(limits) {}

  /// Empty if the student's policy does all that the reference does.
  std::string complaint(Exercise exercise, const Legend& legend) const {
    const Attempt attempt = try_out(exercise);
    const std::vector<Move> right = play(reference_, exercise);
    if (attempt.failure.empty() && attempt.moves == right) return "";
    if (attempt.failure.starts_with("did not finish"))
      return "The policy " + attempt.failure + "; look for an endless loop.";

    std::string message = attempt.failure.empty() ? difference(exercise, attempt.moves, legend)
                                                  : "The policy " + attempt.failure + ".";
    if (attempt.failure.starts_with("crashed"))
      message += fmt::format(" Asking for more than {} of memory can also do that.",
                             format_size(limits_.bytes));
    for (const Convention& other :
         attempt.failure.empty() ? likely_mistakes(reference_) : std::vector<Convention>()) {
      if (play(other.policy, exercise) != attempt.moves) continue;
      message += fmt::format(" It would be right with {}.", other.words);
      break;
    }
    if (attempt.failure.empty())
      exercise.references.resize(first_difference(attempt.moves, right) + 1);
    return message + short_example(exercise, legend);
  }

 private:
  /// Each attempt has a process of its own, so a crash or a global cannot reach the next.
  Attempt try_out(const Exercise& exercise) const {
    const Outcome outcome = isolate(limits_, [&] {
      try {
        const std::vector<Move> moves = play({&load_plugin(library_), {}}, exercise);
        return "+" + std::string(reinterpret_cast<const char*>(moves.data()),
                                 moves.size() * sizeof(Move));
      } catch (const std::exception& error) {
        return "-" + std::string(error.what());
      }
    });
    if (!outcome.failure.empty()) return {{}, outcome.failure};
    if (outcome.output.starts_with('-')) return {{}, "failed: " + outcome.output.substr(1)};
    Attempt attempt{std::vector<Move>(exercise.references.size()), ""};
    if (outcome.output.size() != 1 + attempt.moves.size() * sizeof(Move))
      return {{}, "ended the program before the input did"};
    std::memcpy(attempt.moves.data(), &outcome.output[1], outcome.output.size() - 1);
    return attempt;
  }

  bool fails_on(const Exercise& exercise) const {
    const Attempt attempt = try_out(exercise);
    return !attempt.failure.empty() || attempt.moves != play(reference_, exercise);
  }

  static std::size_t first_difference(const std::vector<Move>& a, const std::vector<Move>& b) {
    return static_cast<std::size_t>(std::ranges::mismatch(a, b).in1 - a.begin());
  }

  std::string difference(const Exercise& exercise, const std::vector<Move>& moves,
                         const Legend& legend) const {
    const std::vector<Move> right = play(reference_, exercise);
    const std::size_t step = first_difference(moves, right);
    const auto did = [&](const Move& move) {
      return move.kind == Move::Kind::eviction ? legend.pages.label(move.victim) : "nothing";
    };
    return fmt::format("At step {} (page {}) {} evicts {}, but the policy evicts {}.", step + 1,
                       legend.pages.label(exercise.references[step].page), reference_.label(),
                       did(right[step]), did(moves[step]));
  }

  /// Drops ever smaller stretches, and frames, for as long as it still fails and there is time.
  Exercise shrink(Exercise exercise) const {
    const auto deadline =
        std::chrono::steady_clock::now() + std::chrono::duration<double>(limits_.seconds);
    const auto adopt = [&](const Exercise& smaller) {
      const bool fails = std::chrono::steady_clock::now() < deadline && fails_on(smaller);
      if (fails) exercise = smaller;
      return fails;
    };
    const auto with_frames = [&](std::uint32_t frames) {
      return Exercise{exercise.references, exercise.preload, frames, exercise.seed};
    };
    for (const std::uint32_t frames : {2U, 4U, 8U}) {
      if (frames < exercise.frames && frames >= exercise.preload.size()) adopt(with_frames(frames));
    }
    for (std::size_t stretch = exercise.references.size() / 2;
         stretch > 0 && std::chrono::steady_clock::now() < deadline;) {
      const std::size_t before = exercise.references.size();
      for (std::size_t start = 0;
           start + stretch <= exercise.references.size() && stretch < exercise.references.size();) {
        Exercise smaller = exercise;
        const auto first = smaller.references.begin() + static_cast<std::ptrdiff_t>(start);
        smaller.references.erase(first, first + static_cast<std::ptrdiff_t>(stretch));
        if (!adopt(smaller)) start += stretch;
      }
      const bool lost_a_frame =
          stretch == 1 && exercise.frames > std::max<std::size_t>(exercise.preload.size(), 1) &&
          adopt(with_frames(exercise.frames - 1));
      if (stretch > 1 || (exercise.references.size() == before && !lost_a_frame)) stretch /= 2;
    }
    return exercise;
  }

  std::string short_example(const Exercise& failing, const Legend& legend) const {
    const Exercise small = shrink(failing);
    if (small.references.size() > 200) return "";
    const Attempt attempt = try_out(small);
    const bool differs = attempt.failure.empty() && attempt.moves != play(reference_, small);
    std::vector<Reference> preload;
    preload.reserve(small.preload.size());
    for (const Page page : small.preload) preload.push_back(access_to(page));
    return fmt::format(
        " A short input that fails: --frames {} --refs \"{}\"{}.{}", small.frames,
        reference_string(small.references, legend),
        preload.empty() ? "" : " --preload \"" + reference_string(preload, legend) + "\"",
        differs ? " " + difference(small, attempt.moves, legend) : "");
  }

  std::string library_;
  PolicyChoice reference_;
  Limits limits_;
};

PolicyChoice reference_of(const Setting& against) {
  if (!against.given())
    fail("name the reference policy with --against, or 'against' in the scenario");
  PolicyChoice reference = at(against.place(), [&] { return parse_policy(against.text()); });
  if (reference.info().randomized || reference.needs_future())
    fail_at(against.place(), "a plug-in cannot match {}, which is randomized or sees ahead",
            reference.label());
  return reference;
}

}  // namespace

std::vector<Check> grade_plugin(const Task& task, const std::string& file) {
  const std::vector<PolicyChoice> reference{reference_of(task.scenario["against"])};
  const Setting stated = task.scenario["quiz"]["student"];
  const std::string student = stated.given() ? stated.text() : file;
  TemporaryFolder folder;
  std::string library;
  std::string build_failure;
  try {
    // An autograder has to tell the student about a misnamed file.
    if (!task.request.gradescope.empty() && !std::filesystem::exists(file))
      fail_at(file, "there is no such file");
    library = build_plugin(file, folder);
  } catch (const InputError& error) {
    build_failure = error.what();
  }
  const Examiner examiner(library, reference.front(),
                          {task.scenario["grade"]["time_limit"].real(),
                           task.scenario["grade"]["memory_limit"].count()});

  std::vector<Check> checks;
  const std::vector<Point> points = task.points();
  for (const Point& point : points) {
    Input input = task.open(point, {});
    input.require_string("grading a plug-in");
    if (input.record().size() > 5'000'000)
      fail_at(point.workload.place, "grading is limited to 5000000 references for each workload");
    Exercise exercise{{}, input.config().preload, 0, trial_seed(point.context.seed, 0)};
    for (const auto source = input.record().open(); const Batch& batch : *source)
      exercise.references.insert(exercise.references.end(), batch.begin(), batch.end());
    for (const Matchup& each : task.cases(reference, point.context.page_size, false)) {
      if (std::exchange(exercise.frames, each.frames) == each.frames) continue;
      if (std::ranges::count(play(reference.front(), exercise), Move::Kind::eviction,
                             &Move::kind) == 0) {
        notify(fmt::format("{} evicts nothing at k = {}, so any policy passes that check",
                           point.workload.name, each.frames));
      }
      const std::string seed = task.scenario.counts("seed", 1).size() > 1
                                   ? fmt::format(", seed {}", raw(point.context.seed))
                                   : "";
      const std::string complaint = build_failure.empty()
                                        ? examiner.complaint(exercise, input.legend())
                                    : checks.empty() ? build_failure
                                                     : "It does not compile.";
      checks.push_back(
          {student, fmt::format("{}{}, k = {}", point.workload.name, seed, each.frames),
           complaint.empty(),
           complaint.empty() ? fmt::format("All {} steps match {}.", exercise.references.size(),
                                           reference.front().label())
                             : complaint});
    }
  }
  return checks;
}

}  // namespace pagelab
