#include "grading/program/invocation.hpp"
#include "grading/program/lab.hpp"
#include "grading/program/sample.hpp"

namespace pagelab {
namespace {

std::string remark_on(const RunSpec& run) {
  if (run.by_chance()) return " Other random numbers give other figures.";
  return run.policy.has_open_ties() ? " Another rule for ties gives other victims and write-backs."
                                    : "";
}

}  // namespace

bool is_sample_name(const std::string& name) {
  const std::string_view start = "sample";
  const Words parts = split(name.substr(std::min(name.size(), start.size())), ".");
  return name.starts_with(start) && parts.size() == 2 && made_of(parts[0], "0123456789-") &&
         contains({"in", "out"}, parts[1]);
}

std::vector<HandoutFile> handout_of(const ProgramLab& lab, Host& host) {
  std::vector<HandoutFile> files;
  std::vector<const Invocation*> shown;
  std::string commands;

  for (const PlannedCheck& check : lab.plan) {
    const Invocation& invocation = *invocation_for(*check.task, lab.program, host);
    const auto is_same = [&](const Invocation* other) { return *other == invocation; };
    if (check.hidden || (lab.program.runs_once() && std::ranges::any_of(shown, is_same))) continue;
    shown.push_back(&invocation);

    const std::string name = fmt::format("sample{}", shown.size());
    std::string copying = folders_command(invocation);
    for (int part = 1; const Invocation::File& file : invocation.files) {
      files.push_back(
          {invocation.files.size() == 1 ? name + ".in" : fmt::format("{}-{}.in", name, part++),
           file.bytes});
      copying += fmt::format("cp {} {}; ", files.back().name, shell_word(file.name));
    }
    const auto is_shown = [&](const PolicyChoice& policy) {
      return std::ranges::none_of(lab.plan, [&](const PlannedCheck& other) {
        return other.hidden && other.task->run().policy.own_label() == policy.own_label() &&
               is_same(&*invocation_for(*other.task, lab.program, host));
      });
    };
    files.push_back({name + ".out", sample_output(*check.task, lab.program, is_shown)});

    const RunSpec& run = check.task->run();
    std::string title = lab.program.runs_once()
                            ? fmt::format("{}, k = {}", *run.labels.workload, run.frames)
                            : check.name;
    replace_all(title, "\n", " ");
    commands += fmt::format("# {}. Compare with {}.out.{}\n{}{}\n\n", title, name, remark_on(run),
                            copying, command_with_input(invocation, lab.program));
  }

  if (files.empty()) fail("every check is hidden, so there is nothing to hand out");
  files.push_back({"commands.txt", commands});
  return files;
}

}  // namespace pagelab
