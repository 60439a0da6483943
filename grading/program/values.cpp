#include "grading/program/values.hpp"

#include "lab/records/to_json.hpp"
#include "lab/results/results.hpp"

namespace pagelab {

Json given_values(const RunSpec& run) {
  const std::uint64_t page_size = run.config.mmu.page_size.bytes();
  return {{"frames", run.frames},
          {"page_size", page_size},
          {"memory", page_size * run.frames},
          {"references", run.events->size()},
          {"seed", raw(run.seed)},
          {"workload", run.labels.workload.value_or("")}};
}

Json reference_values(const RunSpec& run, std::size_t index) {
  const Reference& access = (*run.events)[index];
  const Reference masked = run.masked(access);
  const Legend& legend = *run.legend;

  const std::string process =
      legend.multiprocess ? legend.process_names.all()[raw(access.pid)] : "0";
  return {{"step", index + 1},
          {"page", label_of(masked.page, legend)},
          {"address", raw(run.config.mmu.page_size.address(access.page, access.offset))},
          {"offset", std::uint32_t{masked.offset}},
          {"op", access.writes()},
          {"write", access.writes()},
          {"process", process},
          {"pid", made_of(process, "0123456789") ? parse_digits(process) : raw(access.pid)}};
}

Json result_values(const RunSpec& run) {
  const auto turn = run.turn();
  Input input = run.open();
  const Matchup matchup{&run.policy, run.frames, std::min(run.opt_frames, run.frames)};
  const RunRecord record = run_record(run.labels, compare(input, {{matchup}, run.seed}).front(),
                                      input.config(), *run.legend);

  Json values = {{"hit_rate", 1 - record.fault_rate}};
  values.update(flat_fields(record));
  for (const ProcessCounts& process :
       record.machine ? record.machine->processes : IfAny<ProcessCounts>()) {
    const Json counts = process;
    for (const auto& [name, count] : counts.items())
      values["processes." + lower(process.name) + "." + name] = count;
  }
  return values;
}

const Words& snapshot_names() {
  static const Words names{"frames", "state", "notes", "hands"};
  return names;
}

Steps::Steps(RunSpec run, bool with_snapshots) : run_(std::move(run)) {
  const auto turn = run_.turn();
  Input input = run_.open();
  const RunPlan plan{.matchups = {{&run_.policy, run_.frames}},
                     .seed = run_.seed,
                     .window = {Range{1, run_.events->size()}, with_snapshots}};
  result_ = compare(input, plan).front().run;
}

Json Steps::values(std::size_t index) const {
  const Step& step = all()[index];
  Json values = json_of(step_record(step, run_.config, *run_.legend));
  values.update(reference_values(run_, index));

  values["hit"] = step.outcome == Step::Outcome::hit;
  values["writeback"] = std::ranges::any_of(step.evictions, &Step::Eviction::dirty);
  if (step.frame != no_frame)
    values["physical_address"] =
        raw(run_.config.mmu.page_size.address(step.frame, step.reference.offset));
  return values;
}

}  // namespace pagelab
