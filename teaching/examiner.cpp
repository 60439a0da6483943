#include "teaching/examiner.hpp"

#include <chrono>

#include "lab/results/results.hpp"
#include "teaching/plugin/plugin.hpp"

namespace pagelab {
namespace {

std::size_t first_difference(const std::vector<Move>& a, const std::vector<Move>& b) {
  return static_cast<std::size_t>(std::ranges::mismatch(a, b).in1 - a.begin());
}

}  // namespace

std::string Examiner::complaint(Exercise exercise, const std::vector<Move>& right,
                                const Legend& legend) {
  const Attempt attempt = try_out(exercise);
  if (attempt.failure.starts_with("did not finish"))
    return "The policy " + attempt.failure + "; look for an endless loop.";
  // A policy that did not get to the end left no moves, but may have made the right ones till then.
  const bool has_moves = attempt.failure.empty() || reference_.info().varies_allocation;
  const std::string misuse =
      sanitizer_.misuse(exercise, has_moves ? attempt.moves : right, limits_);
  if (!misuse.empty()) {
    return fmt::format("The policy {}misuses memory: AddressSanitizer reports {}.",
                       attempt.failure.starts_with("crashed") ? attempt.failure + ". It " : "",
                       misuse);
  }
  if (!attempt.failure.empty())
    return why_unfinished(attempt.failure) + short_example(exercise, legend);
  if (attempt.moves == right) return "";

  const std::string message =
      difference(exercise, attempt.moves, right, legend) + likely_mistake(exercise, attempt.moves);
  exercise.references.resize(first_difference(attempt.moves, right) + 1);
  return message + short_example(exercise, legend);
}

std::string Examiner::why_unfinished(const std::string& failure) const {
  if (!failure.starts_with("crashed")) return "The policy " + failure + ".";
  return fmt::format("The policy {}. Asking for more than {} of memory can also do that.", failure,
                     format_size(limits_.bytes));
}

std::string Examiner::likely_mistake(const Exercise& exercise,
                                     const std::vector<Move>& moves) const {
  for (const Convention& other : likely_mistakes(reference_)) {
    if (play(other.policy, exercise) == moves)
      return fmt::format(" It would be right with {}.", other.words);
  }
  return "";
}

/// Each attempt has a process of its own, so a crash or a global cannot reach the next.
Examiner::Attempt Examiner::try_out(const Exercise& exercise) const {
  const Outcome outcome = isolate(limits_, [&] {
    try {
      const std::vector<Move> moves = play({&load_plugin(library_), {}}, exercise);
      finish_plugins();
      return "+" +
             std::string(reinterpret_cast<const char*>(moves.data()), moves.size() * sizeof(Move));
    } catch (const std::exception& error) {
      return "-" + std::string(error.what());
    }
  });
  if (!outcome.failure.empty()) return {{}, outcome.failure};
  if (outcome.output.starts_with('-')) return {{}, "failed: " + outcome.output.substr(1)};
  Attempt attempt{std::vector<Move>(exercise.references.size()), ""};
  if (outcome.output.size() != 1 + attempt.moves.size() * sizeof(Move))
    return {{}, "ended the program before the input did"};
  std::copy(outcome.output.begin() + 1, outcome.output.end(),
            reinterpret_cast<char*>(attempt.moves.data()));
  return attempt;
}

bool Examiner::fails_on(const Exercise& exercise) const {
  const Attempt attempt = try_out(exercise);
  return !attempt.failure.empty() || attempt.moves != play(reference_, exercise);
}

std::string Examiner::difference(const Exercise& exercise, const std::vector<Move>& moves,
                                 const std::vector<Move>& right, const Legend& legend) const {
  const std::size_t step = first_difference(moves, right);
  const auto did = [&](const Move& move) {
    return move.kind == Move::Kind::eviction ? legend.pages.label(move.victim) : "nothing";
  };
  return fmt::format("At step {} (page {}) {} evicts {}, but the policy evicts {}.", step + 1,
                     legend.pages.label(exercise.references[step].page), reference_.label(),
                     did(right[step]), did(moves[step]));
}

/// Drops ever smaller stretches, and frames, for as long as it still fails and there is time.
Exercise Examiner::shrink(Exercise exercise) const {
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
    const bool lost_a_frame = stretch == 1 &&
                              exercise.frames > std::max<std::size_t>(exercise.preload.size(), 1) &&
                              adopt(with_frames(exercise.frames - 1));
    if (stretch > 1 || (exercise.references.size() == before && !lost_a_frame)) stretch /= 2;
  }
  return exercise;
}

std::string Examiner::short_example(const Exercise& failing, const Legend& legend) const {
  if (fails_on({{}, {}, failing.frames, failing.seed})) return "";  // No input is to blame.
  const Exercise small = shrink(failing);
  if (small.references.size() > 200) return "";
  const Attempt attempt = try_out(small);
  const std::vector<Move> right = play(reference_, small);
  const bool differs = attempt.failure.empty() && attempt.moves != right;
  std::vector<Reference> preload;
  preload.reserve(small.preload.size());
  for (const Page page : small.preload) preload.push_back(access_to(page));
  return fmt::format(
      " A short input that fails: --frames {} --refs \"{}\"{}.{}", small.frames,
      reference_string(small.references, legend),
      preload.empty() ? "" : " --preload \"" + reference_string(preload, legend) + "\"",
      differs ? " " + difference(small, attempt.moves, right, legend) : "");
}

}  // namespace pagelab
