// What became of one check.
#pragma once

#include <algorithm>
#include <variant>

#include "support/host.hpp"
#include "support/process/job.hpp"

namespace pagelab {

struct Passed {
  std::uint64_t steps = 0;     // If each was compared,
  std::string reference = {};  // with this policy's.
};

// It answered, but not rightly.

struct NotAnswered {};

struct WrongColumn {
  std::uint64_t step = 0;
  std::string heading;  // Such as "page 3".
  Words expected;
  Words got;
  bool same_pages = false;  // At every step, only their frames differ.
};

struct WrongCount {
  std::string expected;
  std::string got;  // Empty if it is missing.
};

struct WrongVictim {
  std::uint64_t step = 0;
  std::string page;
  std::string reference;
  std::optional<std::string> expected;
  std::optional<std::string> got;
};

/// Against OPT, any victims are right that give its count.
struct NotOptimal {
  std::uint64_t faults = 0;
  std::uint64_t opt_faults = 0;
};

/// With no reference to match. It passes if it beats the rival.
struct Contest {
  std::uint64_t faults = 0;
  std::string rival;
  std::uint64_t rival_faults = 0;
  std::uint64_t opt_faults = 0;
};

/// A line of a program's output.
struct PrintedLine {
  std::uint64_t number = 0;  // From 1.
  std::string text;
};

struct WrongLine {
  std::string pattern;  // As the lab has it.
  std::string expected;
  std::optional<std::uint64_t> step;
  PrintedLine got;
};

struct MissingLine {
  std::string pattern;
  std::string expected;
  std::optional<std::uint64_t> step;
  std::optional<PrintedLine> nearest;  // None if nothing is left of the output.
};

struct ExtraLine {
  std::string pattern;
  std::uint64_t expected_lines = 0;
  PrintedLine got;
};

/// It is right by itself, but stands among the lines of another step.
struct MisplacedLine {
  std::uint64_t step = 0;
  PrintedLine got;
};

/// Each figure is possible, but no one run has them all.
struct Contradiction {
  std::vector<PrintedLine> lines;
};

/// Chance does not pick one frame so seldom, or so often.
struct Lopsided {
  std::uint64_t picks = 0;
  std::uint64_t evictions = 0;
  std::uint32_t frames = 0;
};

/// Its steps are possible for a random policy, but not so many faults.
struct UnlikelyFaults {
  std::uint64_t faults = 0;
  std::uint64_t least = 0;
  std::uint64_t most = 0;
};

struct NotRandom {
  std::string policy;  // The one that it follows.
};

struct NoOutputFile {
  std::string name;
};

// It did not get to the end.

/// A sheet that was made for someone else.
struct AnothersSheet {
  std::string made_for;
};

/// It cannot be read, built or loaded, whatever the input.
struct Unusable {
  Diagnostic reason;
};

struct BuildFailed {
  Ending ending;
  std::string log;
};

/// A plug-in raised an exception, or named a frame that there is not.
struct Refused {
  Diagnostic reason;
};

struct Crashed {
  Ending ending;
  std::string last_words = {};  // The end of a program's standard error.
};

struct OutOfTime {
  double seconds = 0;
};

/// The time for the whole submission ran out.
struct OutOfBudget {};

struct OutOfMemory {
  std::uint64_t bytes = 0;
};

struct EndlessOutput {};

struct LeftRunning {};

struct MisusedMemory {
  std::string kind;   // As AddressSanitizer calls it.
  std::string where;  // A line of the student's file, if it names one.
};

using Finding = std::variant<Passed, NotAnswered, WrongColumn, WrongCount, WrongVictim, NotOptimal,
                             Contest, WrongLine, MissingLine, ExtraLine, MisplacedLine,
                             Contradiction, Lopsided, UnlikelyFaults, NotRandom, NoOutputFile,
                             Unusable, BuildFailed, Refused, Crashed, OutOfTime, OutOfBudget,
                             AnothersSheet, OutOfMemory, EndlessOutput, LeftRunning, MisusedMemory>;

bool passes(const Finding& finding);
/// Whether code ran to its end, but gave a wrong answer.
bool is_mismatch(const Finding& finding);
/// From 0 to 1.
double score_of(const Finding& finding);

/// A small input that still fails.
struct ShortInput {
  std::uint64_t references = 0;
  Changes scenario = {};     // For a plug-in,
  std::string command = {};  // or for a program.
  bool needs_files = false;  // Those of the course,
  bool needs_build = false;  // before the command can run.
  Finding finding = {};
};

/// How much of a wrong output is right.
struct LineCount {
  std::uint64_t expected = 0;
  std::uint64_t right = 0;
  std::uint64_t extra = 0;             // They have the shape of expected ones.
  std::vector<Finding> mistakes = {};  // The first few.

  bool wants_mistakes() const { return mistakes.size() < 6; }

  /// From 0 to below 1, since something is wrong even where no one line is.
  double share() const {
    const std::uint64_t all = expected + extra;
    return all == 0 ? 0 : static_cast<double>(std::min(right, all - 1)) / static_cast<double>(all);
  }
};

struct Verdict {
  Finding finding;
  Words right_with = {};  // Conventions or mistakes, each of which gives its answer.
  std::optional<ShortInput> short_input = {};
  std::string probe = {};  // If the finding is about one, and not about the check's own input.
  std::optional<LineCount> lines = {};

  template <class... Kinds>
  bool is() const {
    return (std::holds_alternative<Kinds>(finding) || ...);
  }
  bool passed() const { return passes(finding); }
};

struct Check {
  std::string name;
  Verdict verdict;
  double score = score_of(verdict.finding);
  std::string topic = name;  // Under which the class's mistakes are counted.
  double points = 1;         // For a score of 1.
  bool hidden = false;
};

/// What it means that a job under `limits` ended so, before it had done its work.
Finding finding_for(const Ending& ending, const Limits& limits);

}  // namespace pagelab
