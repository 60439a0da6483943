#include "grading/plan.hpp"

#include "grading/own_trace.hpp"
#include "lab/sweep.hpp"
#include "workloads/filters.hpp"

namespace pagelab {
namespace {

void keep_accesses(std::vector<Reference>& events, const Place& place, Host& host) {
  if (std::ranges::count(events, Op::fork, &Reference::op) > 0)
    fail_at(place, "a program is given only reads and writes, but this workload has forks");

  if (std::ranges::any_of(events, [](const Reference& event) { return event.op >= Op::tick; }))
    fail_at(place,
            "a program is given only reads and writes, and no ticks, suspensions or mappings");

  const auto first_exit = std::ranges::find(events, Op::exit, &Reference::op);
  if (std::any_of(first_exit, events.end(), std::mem_fn(&Reference::is_access)))
    host.notice(place,
                "a program is not told when a process exits, so here its pages stay in memory");
  std::erase_if(events, [](const Reference& event) { return !event.is_access(); });
}

/// A program has to apply the mask itself. This gives the events without it, and lets the `point`
/// replay them with it, since a pipe cannot be read twice.
std::vector<Reference> take_unmasked(SweepPoint& point) {
  const auto source = limited(point.workload.unmasked, most_graded + 1)(point.context);
  std::vector<Reference> events = at(point.workload.place, [&] { return all_of(*source); });
  point.workload.open = masked(
      [events, legend = source->legend](const Context&) { return source_of(events, legend); },
      *point.workload.mask);
  return events;
}

/// All but the policy and the frames.
RunSpec input_at(const Experiment& experiment, SweepPoint point, Graded graded, Host& host) {
  std::vector<OwnTrace> traces;
  if (graded == Graded::program) traces = own_traces(experiment, point, host);
  const bool is_one_trace = !traces.empty() && point.per_process.empty();
  if (is_one_trace) point.workload.open = point.workload.unmasked = traces.front().workload();

  const auto mask = graded == Graded::program ? point.workload.mask : std::nullopt;
  std::vector<Reference> events;
  if (mask) events = take_unmasked(point);

  Input input = open_input(point, {}, graded == Graded::program);
  input.limit_length(
      most_graded, {.message = fmt::format("grading is limited to {} references for each workload",
                                           most_graded)});
  const Recording& recording = input.record();
  if (!mask) events = all_of(*recording.open());

  if (graded == Graded::program && !is_one_trace) keep_accesses(events, point.workload.place, host);

  // Of the formats that have kinds of record, pagelab can write other references only as lackey.
  const bool only_starts =
      graded == Graded::program && (experiment.program->has_file_for_each_process() ||
                                    (is_one_trace && experiment.program->format.text != "lackey"));
  return {.events = std::make_shared<const std::vector<Reference>>(std::move(events)),
          .legend = std::make_shared<const Legend>(input.legend()),
          .config = input.config(),
          .seed = point.context.seed,
          .labels = point.labels,
          .mask = mask,
          .is_generated = point.workload.is_generated,
          .quantum = experiment.scheduler.value.quantum,
          .traces = std::make_shared<const std::vector<OwnTrace>>(std::move(traces)),
          .only_starts = only_starts};
}

std::string check_name(const RunSpec& run, const SweepPoint& point, bool has_several_machines,
                       Graded graded) {
  Words parts;
  if (graded == Graded::program) parts.push_back(run.policy.own_label());
  parts.push_back(*run.labels.workload);
  if (const auto& swept = run.labels.swept) {
    for (const auto& [key, value] : swept->values.items())
      parts.push_back(key + " " + text_of(value));
  }
  if (has_several_machines)
    parts.push_back(format_size(run.config.mmu.page_size.bytes()) + " pages");
  if (has_several_machines && run.labels.process_count)
    parts.push_back(fmt::format("{} processes", *run.labels.process_count));
  if (point.experiment->seeds.value.size() > 1)
    parts.push_back(fmt::format("seed {}", raw(run.seed)));
  parts.push_back(fmt::format("k = {}", run.frames));
  if (run.opt_frames != 0) parts.push_back(fmt::format("h = {}", run.opt_frames));
  return join(parts, ", ");
}

void share(double points, const std::vector<PlannedCheck*>& checks) {
  for (PlannedCheck* check : checks) check->points = points / static_cast<double>(checks.size());
}

void give_points(const GradeSettings& grade, Plan& plan, Host& host) {
  std::map<const ForPolicy<double>*, std::vector<PlannedCheck*>> by_entry;
  for (PlannedCheck& check : plan)
    by_entry[entry_for(check.task->run().policy, grade.points)].push_back(&check);

  if (grade.total_points) share(*grade.total_points, by_entry[nullptr]);
  for (const ForPolicy<double>& entry : grade.points) {
    if (by_entry[&entry].empty()) host.notice(entry.place, "no check has this policy");
    share(entry.value, by_entry[&entry]);
  }

  if (grade.points.empty()) return;
  for (const PlannedCheck* check : by_entry[nullptr])
    host.notice(grade.points.front().place,
                fmt::format("{} has no points here, so each of its checks is worth 1",
                            check->task->run().policy.label()));
}

bool picks(const CheckFilter& filter, const RunSpec& run) {
  const Words names{run.policy.label(), run.policy.info().name};
  if (filter.policy && !contains(names, filter.policy->label())) return false;
  if (filter.workload && filter.workload != run.labels.workload) return false;
  if (filter.seed && filter.seed != run.labels.seed) return false;
  return !filter.frames || filter.frames == run.frames;
}

void hide(const CheckFilter& filter, Plan& plan) {
  bool found = false;
  for (PlannedCheck& check : plan) {
    if (picks(filter, check.task->run())) found = check.hidden = true;
  }
  // A slip here would show students what was meant to be hidden.
  if (!found)
    fail_at(filter.place, "this hides no check; they have names such as {}",
            quote(plan.back().name));
}

void notice_if_trivial(const RunSpec& run, const std::vector<Action>& actions, Host& host) {
  if (std::ranges::any_of(actions, [](const Action& action) { return action.victim.has_value(); }))
    return;
  host.notice({}, fmt::format("{} evicts nothing at k = {}, so any policy passes that check",
                              *run.labels.workload, run.frames));
}

}  // namespace

Plan plan_checks(const Sweep& sweep, const std::vector<PolicyChoice>& references, Graded graded,
                 Host& host) {
  const Json swept = sweep.front().swept.value_or(Swept()).values;
  for (const std::string& key : keys_of(swept)) {
    if (!contains({"workload", "workloads", "processes", "mmu", "kernel", "frames", "seed",
                   "warmup", "preload"},
                  split(key, ".").front()))
      fail_at({.key = "sweep"},
              "a lab's checks can differ in their input and their machine, but not in {}",
              quote(key));
  }

  const bool has_several_machines = sweep.size() > sweep.back().combination + 1;

  Plan plan;
  for (const SweepPoint& point : sweep_points(sweep)) {
    const Experiment& experiment = *point.experiment;
    experiment.require_fixed_schedule();
    RunSpec run = input_at(experiment, point, graded, host);
    for (const Matchup& each : matchups_of(experiment, references, point.scale, false)) {
      run.policy = *each.policy;
      run.frames = each.frames;
      run.opt_frames = each.opt_frames;
      plan.push_back({check_name(run, point, has_several_machines, graded),
                      std::make_shared<const Task>(run)});

      // Every policy first evicts at the same step, so one can speak for all.
      if (each.policy == &references.front())
        notice_if_trivial(run, plan.back().task->actions(), host);
    }
  }

  give_points(sweep.front().grade, plan, host);
  for (const CheckFilter& filter : sweep.front().grade.hidden) hide(filter, plan);
  return plan;
}

}  // namespace pagelab
