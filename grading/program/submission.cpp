#include "grading/program/submission.hpp"

#include "grading/program/judge.hpp"
#include "support/lines.hpp"

namespace pagelab {
namespace {

Attempt always(const Finding& finding) {
  return {[finding](const Task&) { return finding; }};
}

std::string last_lines(std::string_view text) {
  constexpr std::size_t shown = 6;
  const std::vector<std::string_view> lines = lines_of(trim(text));
  if (lines.size() <= shown) return std::string(text);
  return {lines[lines.size() - shown].begin(), text.end()};
}

}  // namespace

std::optional<BuildFailed> ProgramSubmission::build() const {
  constexpr double fewest_seconds = 20;
  constexpr double checks_worth = 6;
  constexpr std::uint64_t compilers_memory = std::uint64_t{4} << 30;
  const std::string& command = program_.settings().build.text;
  if (command.empty()) return std::nullopt;

  const Limits limits{std::max(fewest_seconds, checks_worth * limits_.seconds),
                      std::max(compilers_memory, limits_.memory)};
  const Outcome outcome = workspace_.run(command, limits);
  if (outcome.ending.succeeded()) return std::nullopt;
  return BuildFailed{outcome.ending,
                     trim(outcome.err).empty() ? last_lines(outcome.out) : outcome.err};
}

Attempt ProgramSubmission::attempt(const Task& task) {
  // There is room for debug lines at every step.
  constexpr std::uint64_t usual_output = 16 << 20;
  constexpr std::uint64_t output_per_reference = 400;
  Limits limits = limits_;
  limits.output = usual_output + output_per_reference * task.run().events->size();

  const Invocation& invocation = *invocation_for(task, program_, host_);
  const std::string& output_file = program_.settings().output_file;
  workspace_.reset();
  if (!output_file.empty()) workspace_.remove(output_file);
  for (const auto& [name, bytes] : invocation.files) workspace_.write(name, bytes);

  const Outcome outcome = workspace_.run(invocation.command, limits, invocation.standard_input());
  const Crashed stopped{outcome.ending, last_lines(outcome.err)};
  if (outcome.ending.kind > Ending::Kind::crashed)
    return always(finding_for(outcome.ending, workspace_.budget().within(limits)));
  if (outcome.ending.kind == Ending::Kind::exited && outcome.ending.left_running)
    return always(LeftRunning{});

  const auto printed =
      output_file.empty() ? outcome.out : workspace_.read(output_file, limits.output + 1);
  if (!printed)
    return always(stopped.ending.succeeded() ? Finding(NoOutputFile{output_file}) : stopped);
  return printed->size() > limits.output ? always(EndlessOutput{})
                                         : attempt_with(*printed, stopped);
}

Attempt ProgramSubmission::attempt_with(std::string_view printed, const Crashed& stopped) const {
  const auto output = std::make_shared<const Output>(printed);
  const auto judge = [this, stopped, output](const Task& meant) -> Finding {
    if (stopped.ending.kind == Ending::Kind::crashed) return stopped;

    // Many a right program exits with some other status than 0. It matters only if lines are
    // missing.
    const Finding finding = judged(*output, meant, program_);
    const bool gave_up =
        std::holds_alternative<MissingLine>(finding) && !stopped.ending.succeeded();
    return gave_up ? stopped : finding;
  };
  return {judge,
          [this, output](const Task& meant) { return counted_lines(*output, meant, program_); }};
}

Attempt ProgramSubmission::careful_attempt(const Task& task) {
  if (!program_.runs_once()) return attempt(task);

  const Invocation& invocation = *invocation_for(task, program_, host_);
  for (const auto& [earlier, made] : made_) {
    if (*earlier == invocation) return made;
  }
  Attempt made = attempt(task);
  if (!workspace_.budget().turn_is_over()) made_.emplace_back(&invocation, made);
  return made;
}

bool ProgramSubmission::can_be_asked(const Task& variant, const Task& own) const {
  // Few programs are written with one frame in mind.
  const std::uint32_t fewest_frames =
      program_.is_told_frames() ? std::min(2U, own.run().frames) : own.run().frames;
  return variant.run().frames >= fewest_frames && invocation_for(variant, program_, host_);
}

std::optional<ShortInput> ProgramSubmission::as_short_input(const Task& task) const {
  return ShortInput{.command = repeat_command(*invocation_for(task, program_, host_), program_),
                    .needs_files = !program_.settings().provide.empty(),
                    .needs_build = !program_.settings().build.text.empty()};
}

}  // namespace pagelab
