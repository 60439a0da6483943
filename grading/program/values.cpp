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

const Words& reference_names() {
  static const Words names{"step", "page", "address", "offset", "op", "write", "process", "pid"};
  return names;
}

Json reference_value(const RunSpec& run, std::size_t index, const std::string& name) {
  const Reference& access = (*run.events)[index];
  const Legend& legend = *run.legend;
  if (name == "step") return index + 1;
  if (name == "page") return label_of(run.masked(access).page, legend);
  if (name == "address") return raw(run.config.mmu.page_size.address(access.page, access.offset));
  if (name == "offset") return std::uint32_t{run.masked(access).offset};
  if (name == "op" || name == "write") return access.writes();

  std::string process = legend.multiprocess ? legend.process_names.all()[raw(access.pid)] : "0";
  if (name == "process") return process;
  return made_of(process, "0123456789") ? parse_digits(process) : raw(access.pid);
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

Json Steps::values(std::size_t index,
                   const std::function<bool(std::string_view)>& is_wanted) const {
  const Step& step = all()[index];
  Json values = Json::object();
  const auto add = [&](const char* name, const auto& value) {
    if (is_wanted(name)) values[name] = json_of(value);
  };

  const StepRecord record = step_record(step, run_.config, *run_.legend);
  for_each_field(record, add);
  add("hit", step.outcome == Step::Outcome::hit);
  add("writeback", std::ranges::any_of(step.evictions, &Step::Eviction::dirty));
  if (step.frame != no_frame)
    add("physical_address",
        raw(run_.config.mmu.page_size.address(step.frame, step.reference.offset)));

  for (const std::string& name : reference_names()) {
    if (is_wanted(name)) values[name] = reference_value(run_, index, name);
  }
  return values;
}

}  // namespace pagelab
