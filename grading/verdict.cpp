#include "grading/verdict.hpp"

namespace pagelab {

bool passes(const Finding& finding) {
  if (const auto* contest = std::get_if<Contest>(&finding))
    return contest->faults < contest->rival_faults || contest->faults <= contest->opt_faults;
  return std::holds_alternative<Passed>(finding);
}

bool is_mismatch(const Finding& finding) {
  return Verdict{finding}
      .is<WrongVictim, NotOptimal, WrongLine, MissingLine, ExtraLine, MisplacedLine, Contradiction,
          Lopsided, UnlikelyFaults>();
}

double score_of(const Finding& finding) {
  if (!passes(finding)) return 0;
  const auto* contest = std::get_if<Contest>(&finding);
  if (contest == nullptr || contest->faults <= contest->opt_faults) return 1;

  return static_cast<double>(contest->rival_faults - contest->faults) /
         static_cast<double>(contest->rival_faults - contest->opt_faults);
}

Finding finding_for(const Ending& ending, const Limits& limits) {
  switch (ending.kind) {
    case Ending::Kind::out_of_time: return OutOfTime{limits.seconds};
    case Ending::Kind::out_of_memory: return OutOfMemory{limits.memory};
    case Ending::Kind::too_much_output: return EndlessOutput{};
    default: return Crashed{ending};
  }
}

}  // namespace pagelab
