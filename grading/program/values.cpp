#include "grading/program/values.hpp"

#include "grading/program/lists.hpp"
#include "lab/records/to_json.hpp"
#include "lab/results/results.hpp"

namespace pagelab {

namespace {

/// Those that count, as `faults` does.
std::uint64_t write_faults_in(const RunSpec& run) {
  const std::vector<Reference> accesses = run.accesses();
  const std::vector<Action> actions = actions_in(run);
  const Counting& counting = run.config.counting;
  std::uint64_t faults = 0;
  for (std::size_t i = counting.warmup; i < actions.size(); ++i) {
    if (actions[i].fault && accesses[i].writes() && (counting.count_fills || !actions[i].fills))
      ++faults;
  }
  return faults;
}

std::shared_ptr<const RunResult> watched(const RunSpec& run, const StepWindow& window) {
  const auto turn = run.turn();
  Input input = run.open();
  return compare(input,
                 {.matchups = {{&run.policy, run.frames}}, .seed = run.seed, .window = window})
      .front()
      .run;
}

}  // namespace

Json given_values(const RunSpec& run) {
  const std::uint64_t page_size = run.config.mmu.page_size.bytes();
  Json values = run.labels.swept.value_or(Swept()).values;
  values.update({{"frames", run.frames},
                 {"page_size", page_size},
                 {"memory", page_size * run.frames},
                 {"references", count_accesses(*run.events)},
                 {"seed", raw(run.seed)},
                 {"quantum", run.quantum},
                 {"tlb_entries", run.config.mmu.tlb.entries},
                 {"workload", run.labels.workload.value_or("")}});
  return values;
}

const Words& reference_names() {
  static const Words names{"step", "page", "address", "offset", "op", "write", "process", "pid"};
  return names;
}

Json reference_value(const RunSpec& run, const Reference& access, std::size_t index,
                     const std::string& name) {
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
  if (run.tells_kinds_of_fault) {
    const std::uint64_t by_writes = write_faults_in(run);
    values["read_faults"] = record.faults - by_writes;
    values["write_faults"] = by_writes;
  }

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

Steps::Steps(RunSpec run, StepDetail detail) : run_(std::move(run)), accesses_(run_.accesses()) {
  const std::uint64_t last = accesses_.size();
  result_ = watched(run_, {.steps = detail.each_step ? std::optional(Range{1, last}) : std::nullopt,
                           .snapshots = detail.snapshots || detail.lists,
                           .tables = detail.lists,
                           .contents = detail.lists});
  if (detail.lists_at_end)
    ending_ = watched(run_, {.steps = Range{last, last}, .tables = true, .contents = true});
}

Json Steps::items(const std::string& list, std::optional<std::size_t> index) const {
  const RunResult& result = index ? *result_ : *ending_;
  return items_of(list, result.steps[index.value_or(0)].after, result, run_);
}

/// The page whose entry has made room. An eviction or a switch frees entries, and then there is
/// none.
Json Steps::tlb_victim(std::size_t index) const {
  const Step& step = all()[index];
  if (index == 0 || step.events[raw(Event::context_switch)]) return {};

  for (const auto& entry : all()[index - 1].after.tlb) {
    const bool stays = std::ranges::count(step.after.tlb, entry) > 0;
    if (!stays && std::ranges::count(step.evictions, entry.first, &Step::Eviction::page) == 0)
      return label_of(entry.first, *run_.legend);
  }
  return {};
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
  for (std::size_t kind = raw(Event::map); run_.config.os.is_modelled && kind < raw(Event::fault);
       ++kind)
    add(event_names[kind].cost, step.events[kind]);
  if (run_.config.mmu.tlb.entries > 0 && is_wanted("tlb_victim"))
    values["tlb_victim"] = tlb_victim(index);
  if (step.frame != no_frame)
    add("physical_address",
        raw(run_.config.mmu.page_size.address(step.frame, step.reference.offset)));

  for (const std::string& name : reference_names()) {
    if (is_wanted(name)) values[name] = reference_value(run_, accesses_[index], index, name);
  }
  return values;
}

}  // namespace pagelab
