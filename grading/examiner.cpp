#include "grading/examiner.hpp"

#include "grading/shrink.hpp"

namespace pagelab {
namespace {

Check check_of(const PlannedCheck& planned, const Verdict& verdict) {
  return {.name = planned.name,
          .verdict = verdict,
          .topic = planned.task->run().policy.own_label(),
          .points = planned.points,
          .hidden = planned.hidden};
}

struct FailedProbe {
  const Probe* probe;
  Finding finding;
};

/// Only wrong answers count. A probe is no test of speed or of room.
std::optional<FailedProbe> failed_probe(Submission& submission, const Probes& probes) {
  const auto finding_on = [&](const Task& task) { return submission.attempt(task).judge(task); };

  bool needs_short_ones = probes.long_ones.empty();
  for (const Probe& probe : probes.long_ones) {
    Finding finding = finding_on(*probe.task);
    if (passes(finding)) continue;
    if (is_mismatch(finding) && passes(finding_on(*probes.control))) return {{&probe, finding}};
    needs_short_ones = true;
    break;
  }
  if (!needs_short_ones) return std::nullopt;

  for (const Probe& probe : probes.short_ones) {
    Finding finding = finding_on(*probe.task);
    if (is_mismatch(finding)) return {{&probe, finding}};
  }
  return std::nullopt;
}

/// Two inputs that are no longer than that of `task`, and have no other pages.
const std::list<Task>& others_like(const Task& task) {
  struct Others : std::list<Task> {};
  return task.kept<Others>([&] {
    const RunSpec& run = task.run();
    const std::vector<Reference>& events = *run.events;
    Others others;
    if (std::ranges::all_of(events, &Reference::is_access))
      others.emplace_back(run.on({events.rbegin(), events.rend()}));

    const RunSpec start = run.first(events.size() - events.size() / 3);
    if (count_accesses(*start.events) > run.config.counting.warmup) others.emplace_back(start);
    return others;
  });
}

bool explains(const Task& slip, const Attempt& attempt) {
  try {
    return passes(attempt.judge(slip));
  } catch (const InputError&) {
    return false;  // Such a run cannot even be made, as when its pages lie outside the memory.
  }
}

/// The slips that give what the submission did on `task`, and also on inputs like `more`. One
/// matching number may be luck.
std::vector<const Task*> slips_behind(Submission& submission, const Attempt& attempt,
                                      const Task& task, const Task& more) {
  std::vector<const Task*> slips;
  for (const Task& slip : task.slips()) {
    if (!slip.run().by_chance() && explains(slip, attempt)) slips.push_back(&slip);
  }

  for (const Task& other : others_like(more)) {
    if (slips.empty()) break;
    if (!submission.can_be_asked(other, task)) continue;
    const Attempt there = submission.attempt(other);
    std::erase_if(slips,
                  [&](const Task* slip) { return !explains(Task(other, slip->slip()), there); });
  }
  return slips;
}

class Examiner {
 public:
  Examiner(Submission& submission, const GradeSettings& grade, const Budget& budget)
      : submission_(submission), grade_(grade), budget_(budget) {}

  Check examine(const PlannedCheck& planned) {
    if (budget_.turn_is_over()) return check_of(planned, {OutOfBudget{}});
    const Attempt attempt = submission_.careful_attempt(*planned.task);
    Check check = check_of(planned, verdict_on(planned, attempt));

    const Verdict& verdict = check.verdict;
    const bool is_about_lines =
        verdict.is<WrongLine, MissingLine, ExtraLine, MisplacedLine, Contradiction, Crashed>();
    if (!is_about_lines || !verdict.probe.empty() || !attempt.count_lines) return check;

    const LineCount lines = attempt.count_lines(*planned.task);
    const bool earns = grade_.credit == Credit::lines;
    if (earns) check.score = lines.share();
    if (earns || (lines.mistakes.size() > 1 && !verdict.is<Crashed>())) check.verdict.lines = lines;
    return check;
  }

 private:
  Verdict verdict_on(const PlannedCheck& check, const Attempt& attempt) {
    const Task& task = *check.task;
    Verdict verdict{attempt.judge(task)};
    if (budget_.turn_is_over()) return verdict.is<OutOfTime>() ? Verdict{OutOfBudget{}} : verdict;
    if (task.run().by_chance() && (verdict.passed() || is_mismatch(verdict.finding)))
      return on_chance(check, attempt, verdict);

    if (is_mismatch(verdict.finding)) {
      for (const Task* slip : slips_behind(submission_, attempt, task, task))
        verdict.right_with.push_back(slip->slip().words);
    }
    if (is_mismatch(verdict.finding) || verdict.is<Crashed, Refused>())
      verdict.short_input = short_input_for(task, verdict.finding);
    return verdict;
  }

  /// A short input would prove nothing, since its run cannot be repeated.
  Verdict on_chance(const PlannedCheck& check, const Attempt& attempt, Verdict verdict) {
    const Task* failed = check.task.get();
    if (verdict.passed()) {
      const std::optional<FailedProbe> failure = failed_probe(submission_, check.probes);
      if (!failure) return verdict;
      verdict = {.finding = failure->finding, .probe = failure->probe->description};
      failed = failure->probe->task.get();
    }

    const std::vector<const Task*> rules = slips_behind(submission_, attempt, *check.task, *failed);
    return rules.empty() ? verdict : Verdict{NotRandom{rules.front()->run().policy.label()}};
  }

  /// Checks that fail in one way share one search.
  const std::optional<ShortInput>& short_input_for(const Task& task, const Finding& finding) {
    std::optional<ShortInput>& found =
        short_inputs_[{task.run().policy.own_label(), finding.index()}];
    if (!found) found = search(task, finding);
    return found;
  }

  std::optional<ShortInput> search(const Task& task, const Finding& finding) {
    constexpr std::size_t longest_shown = 200;
    // Another kind of failure would have another cause.
    const auto fails_alike = [&](const RunSpec& run) {
      if (count_accesses(*run.events) <= run.config.counting.warmup) return false;
      const Task smaller(run);
      return submission_.can_be_asked(smaller, task) &&
             submission_.attempt(smaller).judge(smaller).index() == finding.index();
    };

    const Task small(
        shrunk(task.run(), fails_alike, std::min(grade_.seconds, budget_.left_of_turn() / 2)));
    if (small.run().events->size() > longest_shown) return std::nullopt;

    std::optional<ShortInput> input = submission_.as_short_input(small);
    if (!input) return std::nullopt;
    input->references = small.run().accesses().size();
    input->finding = submission_.attempt(small).judge(small);
    return passes(input->finding) || budget_.turn_is_over() ? std::nullopt : input;
  }

  Submission& submission_;
  const GradeSettings& grade_;
  const Budget& budget_;
  std::map<std::pair<std::string, std::size_t>, std::optional<ShortInput>> short_inputs_;
};

}  // namespace

bool gets_mark(Submission& submission, const PlannedCheck& check) {
  return passes(submission.attempt(*check.task).judge(*check.task)) &&
         !failed_probe(submission, check.probes);
}

std::vector<Check> examine(Submission& submission, const Plan& plan, const GradeSettings& grade,
                           Budget& budget) {
  Examiner examiner(submission, grade, budget);
  std::vector<Check> checks = fail_all(plan, OutOfBudget{});
  const auto is_due = [](const Check& check) { return check.verdict.is<OutOfBudget>(); };

  // Hidden checks come last, so that nothing of their input can turn up in an open one. A check
  // that was cut short has a second turn, with the time that the others have left.
  for (const bool hidden : {false, false, true, true}) {
    auto turns = std::ranges::count_if(
        checks, [&](const Check& check) { return is_due(check) && (check.hidden || !hidden); });
    for (std::size_t i = 0; i < plan.size(); ++i) {
      if (plan[i].hidden != hidden || !is_due(checks[i])) continue;
      budget.start_turn(1.0 / static_cast<double>(turns--));
      checks[i] = examiner.examine(plan[i]);
    }
  }
  return checks;
}

std::vector<Check> fail_all(const Plan& plan, const Finding& reason) {
  std::vector<Check> checks;
  for (const PlannedCheck& planned : plan) checks.push_back(check_of(planned, {reason}));
  return checks;
}

}  // namespace pagelab
