// The lines that a right program prints.
#pragma once

#include <map>
#include "grading/program/leeway.hpp"
#include "grading/program/program.hpp"

namespace pagelab {

/// What a placeholder should be.
struct Wanted {
  enum class Kind : std::uint8_t {
    worked_out,
    given,  // The program was told it.
    open,   // {_}, or what only another policy's check looks at.
  };

  Kind kind = Kind::open;
  Json value = {};
  std::optional<Bounds> leeway = {};  // In place of the value.
};

struct WantedLine {
  const LineTemplate* line = nullptr;
  std::vector<Wanted> slots;
  std::optional<std::uint64_t> step = {};

  /// As the reference prints it.
  std::string sample() const;
  /// The same, with "<3 to 5>" where there is leeway.
  std::string described() const;
  /// Whether it is about other policies alone.
  bool is_for_others() const;
};

/// For each of the program's kinds of line for steps, all its lines in order.
using StepLines = std::vector<std::vector<WantedLine>>;

struct AnswerKey {
  StepLines step_lines;
  /// Where a run prints a table for each policy: how often each line comes in the tables before its
  /// own, and in them all.
  std::map<const LineTemplate*, std::size_t> lines_before;
  std::map<const LineTemplate*, std::size_t> lines_in_all;

  std::vector<WantedLine> prints;
};

bool happens(Occasion occasion, const Step& step);

/// A check looks at its own policy's figures. A sample shows also those of the policies for which
/// this is true.
using IsShown = std::function<bool(const PolicyChoice&)>;

/// Those of the reference's run. They are worked out once for the class.
const AnswerKey& key_for(const Task& task, const Program& program);

/// The lines of `prints`, for a run of `task` that has these `figures`.
std::vector<WantedLine> total_lines(const Task& task, const Program& program,
                                    const Figures& figures, const IsShown& is_shown = {});
StepLines step_lines_of(const Task& task, const Program& program, const Steps& steps,
                        const Figures& figures, const IsShown& is_shown = {});

/// The most references times frames of a run whose lines show the frames.
inline constexpr std::uint32_t most_step_cells = 1'000'000;

/// The steps of `run`, in as much detail as the program prints.
Steps steps_for(const RunSpec& run, const Program& program);

}  // namespace pagelab
