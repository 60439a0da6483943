#include "lab/results/results.hpp"

namespace pagelab {

namespace {

void add_verdict(const Verdict& verdict, Json& json) {
  json["opt_faults"] = verdict.opt_faults;
  json["ratio"] = number(verdict.ratio);
  json["bound"] = number(verdict.bound);
  json["fault_limit"] = number(verdict.limit);
  json["within_bound"] = or_null(verdict.within_bound);
  json["tested_faults"] = number(verdict.tested_faults);
  json["tested_opt_faults"] = verdict.bound ? Json(verdict.tested_opt_faults) : Json();
}

void add_machine(const Comparison& result, const OsResult& os, const KernelConfig& config,
                 const Legend& legend, Json& json) {
  const auto references = static_cast<double>(result.run->references);
  if (config.mmu.tlb.entries > 0) {
    json["tlb_hits"] = os.mmu.tlb_hits;
    json["tlb_misses"] = os.mmu.walks;
  }
  if (!config.mmu.levels.empty()) {
    json["walk_accesses"] = os.mmu.walk_accesses;
    json["page_table_bytes"] = os.table_bytes;
  }
  if (legend.cycles) json["cycles"] = os.cycles;
  if (config.costs) {
    const double cpu = os.spent.cpu - static_cast<double>(os.cycles);
    json["cost"] = number(cpu + os.spent.disk);
    json["effective_access_time"] =
        number((cpu + (result.timing ? result.timing->waiting : os.spent.disk)) / references);
  }
  if (const auto& timing = result.timing) {
    json["elapsed"] = number(timing->elapsed);
    json["cpu_utilization"] = number(timing->cpu_busy / timing->elapsed);
    json["disk_utilization"] = number(timing->disk_busy / timing->elapsed);
    json["suspensions"] = timing->suspensions;
    if (result.verdict) json["opt_order"] = "as scheduled under " + result.of.policy->label();
  }
  const Words names = legend.multiprocess
                          ? legend.process_names.all()
                          : Words{config.processes.empty() ? "0" : config.processes.front().name};
  for (std::size_t pid = 0; pid < os.processes.size(); ++pid) {
    Json process{{"name", names[pid]}};
    for (std::size_t i = 0; i < event_names.size(); ++i)
      process[event_names[i].count] = os.processes[pid][i];
    json["processes"].push_back(std::move(process));
  }
}

}  // namespace

Json joined(Json first, const Json& second) {
  first.update(second);
  return first;
}

Json page_json(Page page, const Legend& legend) {
  return legend.pages.named() ? Json(legend.pages.label(page)) : Json(raw(page));
}

std::string reference_string(const std::vector<Reference>& references, const Legend& legend) {
  Words words;
  for (const Reference& reference : references) words.push_back(legend.pages.spell(reference));
  return join(words, " ");
}

Json matchup_json(const Matchup& of) {
  Json json{{"policy", of.policy->label()}, {"frames", of.frames}};
  if (of.opt_frames != 0) json["opt_frames"] = of.opt_frames;
  return json;
}

Json comparison_json(const Comparison& result, const KernelConfig& config, const Legend& legend) {
  const RunResult& run = *result.run;
  Json json = joined(matchup_json(result.of),
                     {{"references", run.references},
                      {"faults", run.faults},
                      {"hits", run.counters.hits},
                      {"evictions", run.counters.evictions},
                      {"writebacks", run.counters.writebacks},
                      {"fault_rate", number(static_cast<double>(run.faults) /
                                            static_cast<double>(run.references))}});
  if (result.trials) {
    json["faults_mean"] = number(result.trials->mean);
    json["faults_ci95"] = number(result.trials->ci95);
  }
  if (result.expected_faults) json["expected_faults"] = number(result.expected_faults);
  if (result.of.policy->info().varies_allocation) json["mean_resident"] = number(run.mean_resident);
  if (result.verdict) add_verdict(*result.verdict, json);
  if (run.os) add_machine(result, *run.os, config, legend, json);
  if (run.steps.empty()) return json;

  if (!run.notes.empty()) json["notes_are"] = run.notes;
  if (!run.frame_numbers.empty() && !run.steps.front().after.frames.empty()) {
    for (std::uint32_t i = 0; i < result.of.frames; ++i)
      json["frame_numbers"].push_back(i < run.frame_numbers.size() ? raw(run.frame_numbers[i]) : i);
  }
  if (run.start) add_snapshot(*run.start, legend, json["start"]);
  for (const Step& step : run.steps) json["steps"].push_back(step_json(step, config, legend));
  return json;
}

}  // namespace pagelab
