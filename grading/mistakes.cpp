#include "grading/wording.hpp"

namespace pagelab {
namespace {

std::string summary(const Passed&) { return "none"; }
std::string summary(const NotAnswered&) { return "not answered"; }
std::string summary(const WrongColumn&) { return "a wrong step"; }
std::string summary(const WrongCount&) { return "a wrong count"; }
std::string summary(const WrongVictim&) { return "a wrong victim"; }
std::string summary(const NotOptimal&) { return "more faults than the optimum"; }
std::string summary(const Contest& contest) { return "does not beat " + contest.rival; }
std::string summary(const WrongLine& wrong) { return "a wrong value in " + quote(wrong.pattern); }
std::string summary(const MissingLine& missing) { return "no line " + quote(missing.pattern); }
std::string summary(const ExtraLine& extra) { return "too many lines " + quote(extra.pattern); }
std::string summary(const MisplacedLine&) { return "lines out of order"; }
std::string summary(const Contradiction&) { return "figures that contradict each other"; }
std::string summary(const Lopsided&) { return "a lopsided choice of victims"; }
std::string summary(const UnlikelyFaults&) { return "an unlikely count of faults"; }
std::string summary(const NotRandom& rule) { return "not random, but " + rule.policy; }
std::string summary(const Unusable&) { return "cannot be used"; }
std::string summary(const BuildFailed&) { return "does not build"; }
std::string summary(const Refused&) { return "raises an error"; }
std::string summary(const Crashed& crashed) { return crashed.ending.text(); }
std::string summary(const OutOfTime&) { return "runs out of time"; }
std::string summary(const OutOfBudget&) { return "uses up its total time"; }
std::string summary(const AnothersSheet&) { return "is another student's"; }
std::string summary(const OutOfMemory&) { return "runs out of memory"; }
std::string summary(const EndlessOutput&) { return "prints without end"; }
std::string summary(const MisusedMemory&) { return "misuses memory"; }
std::string summary(const LeftRunning&) { return "leaves a process running"; }
std::string summary(const NoOutputFile& file) { return "does not write " + file.name; }

}  // namespace

std::string mistake_in(const Verdict& verdict) {
  if (!verdict.right_with.empty()) return "would be right with " + verdict.right_with.front();
  if (!verdict.probe.empty()) return "fails a probe of its randomness";
  return std::visit([](const auto& finding) { return summary(finding); }, verdict.finding);
}

}  // namespace pagelab
