#include "grading/program/sample.hpp"

namespace pagelab {
namespace {

std::string table_of(const Task& task, const Program& program, const IsShown& is_shown) {
  if (program.step_lines().empty()) return "";

  const Figures figures{result_values(task.run()), {}};
  std::vector<WantedLine> lines;
  for (const auto& kind :
       step_lines_of(task, program, steps_for(task.run(), program), figures, is_shown))
    lines.insert(lines.end(), kind.begin(), kind.end());
  std::ranges::stable_sort(lines, {},
                           [](const WantedLine& line) { return line.step.value_or(UINT64_MAX); });

  std::string text;
  for (const WantedLine& line : lines) text += line.sample() + "\n";
  return text;
}

}  // namespace

std::string sample_output(const Task& task, const Program& program, const IsShown& is_shown) {
  std::string text;
  RunSpec other = task.asked();
  for (const PolicyChoice& policy : program.policies()) {
    other.policy = policy;
    if (policy.own_label() == task.asked().policy.own_label()) {
      text += table_of(task, program, is_shown);
      if (!program.has_table_for_each()) break;
    } else if (program.has_table_for_each() && is_shown(policy)) {
      text += table_of(Task(other), program, is_shown);
    }
  }

  const Figures figures{result_values(task.run()), {}};
  for (const WantedLine& line : total_lines(task, program, figures, is_shown))
    text += line.sample() + "\n";
  return text;
}

}  // namespace pagelab
