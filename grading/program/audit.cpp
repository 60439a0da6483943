#include "grading/program/audit.hpp"

#include "grading/examiner.hpp"
#include "grading/program/follow.hpp"
#include "grading/program/judge.hpp"
#include "grading/program/sample.hpp"
#include "grading/wording.hpp"
#include "support/parallel.hpp"
#include "workloads/generators/generator.hpp"

namespace pagelab {
namespace {

bool shows_all(const PolicyChoice&) { return true; }

class ImaginedStudent final : public Submission {
 public:
  ImaginedStudent(const Program& program, Slip slip) : program_(program), slip_(std::move(slip)) {}

  Attempt attempt(const Task& task) override {
    const Output output(sample_output(Task(task, slip_), program_, shows_all));
    return {[this, output](const Task& meant) { return judged(output, meant, program_); }};
  }
  std::optional<ShortInput> as_short_input(const Task&) const override { return std::nullopt; }

 private:
  const Program& program_;
  Slip slip_;
};

/// Lines for many steps are slow to make, and most slips show in the first few.
bool shows_early(Submission& student, const Slip& slip, const RunSpec& run,
                 const Program& program) {
  constexpr std::ptrdiff_t early = 500;
  const bool is_online = !slip.policy.needs_future() && !run.policy.needs_future();
  if (!program.has_steps() || !is_online || run.by_chance() || run.config.counting.warmup > 0 ||
      std::ssize(*run.events) <= early)
    return false;

  const Task start(run.first(early));
  const Finding finding = student.attempt(start).judge(start);
  const auto* wrong = std::get_if<WrongLine>(&finding);
  return wrong != nullptr && wrong->step;
}

bool could_show(const Slip& slip, const RunSpec& run, const Program& program) {
  if (slip.misstep == Misstep::address_as_page) return program.is_given_addresses(*run.legend);
  const bool shows_dirt = program.shows({"writebacks", "writeback"}) ||
                          run.policy.info().reads_modified || run.config.os.is_modelled;
  return slip.misstep < Misstep::hit_leaves_clean || shows_dirt;
}

bool catches(const PlannedCheck& check, const std::string& name, const Program& program) {
  const RunSpec& run = check.task->run();
  for (const Slip& slip : likely_slips({&run.policy, run.frames}, run.config)) {
    if (slip.name != name) continue;
    if (!could_show(slip, run, program)) return false;

    ImaginedStudent student(program, slip);
    try {
      return shows_early(student, slip, run, program) || !gets_mark(student, check);
    } catch (const InputError&) {
      return true;  // Such a run cannot even be made, as when its pages lie outside the memory.
    }
  }
  return false;
}

/// A check that the lab does not have.
struct Candidate {
  std::string generator;
  PlannedCheck check;
};

/// Writes come only into a lab that has some, or that asks about them.
std::vector<Candidate> candidates_like(RunSpec run, const Program& program) {
  const bool has_writes = program.shows({"writebacks", "writeback"}) ||
                          std::ranges::any_of(*run.events, &Reference::writes);
  const std::uint64_t length =
      std::clamp<std::uint64_t>(100 * std::uint64_t{run.frames}, 1000, 10'000);
  const Pid pid = run.events->front().pid;
  Legend numbered = *run.legend;
  numbered.pages = {};
  run.legend = std::make_shared<const Legend>(numbered);
  run.mask.reset();

  std::vector<Candidate> all;
  for (const std::uint64_t pages :
       {3 * std::uint64_t{run.frames} + 4, 20 * std::uint64_t{run.frames}}) {
    const std::string generator =
        fmt::format("zipf:pages={}:length={}{}", pages, length, has_writes ? ":writes=0.3" : "");
    std::vector<Reference> events =
        all_of(*parse_generator(generator)({run.config.mmu.page_size, run.seed}));
    for (Reference& event : events) event.pid = pid;

    RunSpec other = run.on(std::move(events));
    other.is_generated = true;
    PlannedCheck check = for_program({"", std::make_shared<const Task>(other)}, program);
    try {
      require_followable(*check.task, program);
      key_for(*check.task, program);
      all.push_back({generator, std::move(check)});
    } catch (const InputError&) {
      continue;  // It is past a limit of the lab's machine, or of its lines.
    }
  }
  return all;
}

Audit audit_policy(const PolicyChoice& policy, const ProgramLab& lab) {
  std::vector<const PlannedCheck*> checks;
  Words names;
  for (const PlannedCheck& check : lab.plan) {
    const RunSpec& run = check.task->run();
    if (run.policy.own_label() != policy.own_label()) continue;
    checks.push_back(&check);
    for (const Slip& slip : likely_slips({&run.policy, run.frames}, run.config)) {
      if (!contains(names, slip.name)) names.push_back(slip.name);
    }
  }

  // With one frame, there is no choice to get wrong.
  const auto frames_of = [](const PlannedCheck* check) {
    const std::uint32_t frames = check->task->run().frames;
    return std::pair(frames == 1, frames);
  };
  const RunSpec& smallest = std::ranges::min(checks, {}, frames_of)->task->run();
  const std::vector<Candidate> candidates = candidates_like(smallest, lab.program);

  Audit found{{{policy.own_label()}}, {}};
  for (const std::string& name : names) {
    if (std::ranges::any_of(checks, [&](const PlannedCheck* check) {
          return catches(*check, name, lab.program);
        })) {
      ++found.results.front().slips_caught;
      continue;
    }
    const auto catcher = std::ranges::find_if(
        candidates, [&](const Candidate& each) { return catches(each.check, name, lab.program); });
    if (catcher != candidates.end())
      found.missed.push_back({policy.own_label(), name, catcher->generator});
  }
  found.results.front().slips_missed = found.missed.size();
  return found;
}

}  // namespace

Audit audit(const ProgramLab& lab, Host& host) {
  const std::vector<PolicyChoice>& policies = lab.program.policies();
  std::vector<Audit> parts(policies.size());
  parallel_for(policies.size(), host.threads(),
               [&](std::size_t i) { parts[i] = audit_policy(policies[i], lab); });

  Audit whole;
  for (const Audit& part : parts) {
    whole.results.push_back(part.results.front());
    whole.missed.insert(whole.missed.end(), part.missed.begin(), part.missed.end());
  }
  return whole;
}

void warn_if_weak(const ProgramLab& lab, Host& host) {
  constexpr std::size_t most_named = 3;
  std::map<std::string, std::vector<MissedSlip>> by_policy;
  for (const MissedSlip& each : audit(lab, host).missed) by_policy[each.policy].push_back(each);

  for (const auto& [policy, missed] : by_policy) {
    Words slips;
    for (const MissedSlip& each : std::span(missed).first(std::min(missed.size(), most_named)))
      slips.push_back(each.slip);
    host.warn({.place = lab.program.settings().place,
               .message = fmt::format(
                   "this lab is too weak: {} would get full marks with {}. A workload such as {} "
                   "would show that, and an audit lists all such slips",
                   policy, join(slips, ", or with "), missed.front().workload)});
  }
}

void require_passable(const PlannedCheck& check, const Program& program, const Host& host) {
  const Finding finding =
      judged(Output(sample_output(*check.task, program, shows_all)), *check.task, program);
  if (passes(finding)) return;
  fail_at(program.settings().place,
          "a program that prints just what these lines say would fail {}. {} Let each line differ "
          "from the others, and part its values by text or spaces",
          quote(check.name), joined(in_words({finding}, "program", host)));
}

}  // namespace pagelab
