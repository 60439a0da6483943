#include "grading/program/judge.hpp"

#include "grading/program/follow.hpp"

namespace pagelab {

Finding judged(const Output& output, const Task& meant, const Program& program) {
  const AnswerKey& key = key_for(meant, program);
  if (!needs_following(meant.run(), program)) return output.compared(key, program);

  const Steps steps = followed_steps(meant.run(), program, key, output);
  Finding finding = output.compared(answer_key(meant, program, KeyFor::check, &steps), program);
  if (!passes(finding) || !key.likely_faults) return finding;

  const auto least = static_cast<std::uint64_t>(key.likely_faults->low);
  const auto most = static_cast<std::uint64_t>(key.likely_faults->high);
  const bool is_unlikely = steps.faults() < least || steps.faults() > most;
  const bool shows_faults = program.step_lines().back().occasion != Occasion::step ||
                            program.steps_show({"fault", "hit", "victim", "evicted", "frames"});
  if (is_unlikely && shows_faults) return UnlikelyFaults{steps.faults(), least, most};
  return finding;
}

const AnswerKey& key_for(const Task& task, const Program& program) {
  return task.kept<AnswerKey>([&] { return answer_key(task, program); });
}

}  // namespace pagelab
