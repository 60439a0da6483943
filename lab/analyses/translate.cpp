#include "lab/analyses/analyses.hpp"

#include "lab/results/results.hpp"
#include "lab/sweep.hpp"

namespace pagelab {

namespace {

constexpr std::uint64_t most_addresses = 10'000;

Json translation_json(const Step& step, const MmuConfig& mmu, const Legend& legend) {
  const Reference& access = step.reference;
  const bool segv = step.outcome == Step::Outcome::segv;
  if (mmu.page_size.page(mmu.page_size.address(access.page, 0)) != access.page)
    fail("page {} has no 64-bit address", raw(access.page));
  const bool completes = step.frame != no_frame && !step.denied;
  Json json{{"step", step.number},
            {"address", raw(mmu.page_size.address(access.page, access.offset))},
            {"write", access.writes()},
            {"page_size", mmu.page_size.bytes()},
            {"page", raw(access.page)},
            {"offset", std::uint32_t{access.offset}},
            {"fields", fields_json(access, mmu)}};
  if (legend.multiprocess) json["process"] = legend.process_names.all()[raw(access.pid)];
  if (mmu.tlb.entries > 0) {
    json.update({{"tlb_set", raw(access.page) % mmu.tlb.sets()},
                 {"tlb_tag", raw(access.page) / mmu.tlb.sets()},
                 {"tlb_hit", step.lookup.tlb_hit}});
  }
  json["walk"] = walk_json(step.lookup, mmu);
  json["outcome"] = mmu.traps_on(access.page)            ? "not canonical"
                    : segv                               ? "segmentation fault"
                    : step.denied                        ? "protection fault"
                    : step.outcome == Step::Outcome::hit ? "ok"
                                                         : "page fault";
  json["frame"] = completes ? Json(raw(step.frame)) : Json();
  json["physical_address"] =
      completes ? Json(raw(mmu.page_size.address(step.frame, access.offset))) : Json();
  if (step.value) json["value"] = *step.value;
  return json;
}

Mmu stated_mmu(const StatedTables& tables, const MmuConfig& config, Seed seed) {
  Mmu mmu(config, seed);
  for (const auto& [page, entry] : tables.page_table) mmu.set({}, page, entry);
  for (const auto& [page, entry] : tables.tlb) mmu.tlb().insert({}, page, entry);
  return mmu;
}

void add_stated_tables(const StatedTables& tables, const Mmu& mmu, Snapshot& snapshot) {
  constexpr std::size_t most = 64;
  mmu.tlb().for_each([&](Pid pid, Page page, Pte entry) {
    if (snapshot.tlb.size() < most) snapshot.tlb.push_back({{pid, page}, entry.frame()});
  });
  for (const auto& [page, entry] :
       std::span(tables.page_table).first(std::min(tables.page_table.size(), most)))
    snapshot.entries.push_back({{{}, page}, entry});
}

/// The first translations, in the form of a run's steps.
Json translations_replay(const std::vector<Step>& steps, const Json& results, const Input& input) {
  Json run{{"title", "Translation"}};
  for (std::size_t i = 0; i < std::min<std::size_t>(steps.size(), 300); ++i) {
    Json step =
        joined({{"fault", results[i]["outcome"] != "ok"}, {"evicted", Json::array()}}, results[i]);
    add_snapshot(steps[i].after, input.legend(), step);
    add_machinery(steps[i], input.config().mmu, input.legend(), step);
    run["steps"].push_back(std::move(step));
  }
  return {{"phase_starts", Json::array()}, {"runs", Json::array({run})}};
}

/// Nothing is loaded: a fault is the answer, as in an exam. Only the TLB changes.
std::vector<Step> translate_stated(Input& input, const StatedTables& tables, Seed seed,
                                   const StepWindow& window) {
  if (input.legend().multiprocess) fail("a stated page table is that of one process");
  const ProcessSpec process =
      input.config().processes.empty() ? ProcessSpec() : input.config().processes.front();
  const MmuConfig& config = input.config().mmu;
  Mmu mmu = stated_mmu(tables, config, seed);
  const auto entry_of = [&](Page page, Lookup& lookup) {
    Pte entry = mmu.translate({}, page, &lookup);
    if (!tables.raw || lookup.tlb_hit || config.traps_on(page)) return entry;
    lookup.walk.clear();
    entry = tables.raw->walk(page, config, tables.memory, lookup);
    if (entry.present != 0) mmu.tlb().insert({}, page, entry);
    return entry;
  };

  std::vector<Step> steps;
  std::uint64_t number = 0;
  const auto translate = [&](Batch batch) {
    for (const Reference& access : batch) {
      if (!access.is_access()) continue;
      Step step;
      step.number = ++number;
      step.reference = access;
      const Pte entry = entry_of(access.page, step.lookup);
      const bool legal = process.may_use(access.page);
      if (entry.present == 0) step.outcome = legal ? Step::Outcome::fault : Step::Outcome::segv;
      if (entry.present != 0) step.frame = entry.frame();
      step.denied = entry.present != 0 && !entry.allows(access.writes());
      if (!window.keeps(step.number)) continue;
      if (window.tables) add_stated_tables(tables, mmu, step.after);
      steps.push_back(step);
    }
  };
  input.replay({{[&]() -> Listener { return translate; }}});
  window.require_reached(number);
  return steps;
}

std::vector<Step> translate_on_demand(const Experiment& experiment, const Scale& scale,
                                      Input& input, const StepWindow& window) {
  const std::vector<PolicyChoice> policies = experiment.policies_or({"lru"});
  const std::vector<std::uint32_t> frames = experiment.frames.at(scale);
  if (policies.size() > 1 || frames.size() > 1)
    fail("translate takes one policy and one number of frames");
  // Nothing has to leave, unless there is a limit or a table.
  const bool has_table = std::ranges::any_of(experiment.preload.value, &PreloadRow::of_table);
  const Matchup only{policies.data(), !frames.empty() ? frames.front()
                                      : has_table     ? preloaded_count(experiment.preload.value)
                                                      : max_frames};
  return compare(input, {{only}, experiment.only_seed(), 1, window}).front().run->steps;
}

/// The byte fetched, and each raw entry cut into its bits.
void add_stated_work(const StatedTables& tables, const MmuConfig& mmu, Json& result) {
  if (const Json address = result["physical_address"]; !address.is_null()) {
    if (const auto byte =
            tables.memory.byte_at(PhysicalAddress{address.get<std::uint64_t>()}, mmu.page_size))
      result["value"] = *byte;
  }
  if (!tables.raw) return;
  const auto& [valid, frame, writable, entries, root] = *tables.raw;
  for (Json& level : result["walk"]) {
    const std::string digits = fmt::format("{:064b}", level["entry"].get<std::uint64_t>());
    level["bits"]["valid"] = digits.substr(63 - valid, 1);
    if (writable) level["bits"]["writable"] = digits.substr(63 - *writable, 1);
    level["bits"]["frame"] = digits.substr(63 - frame.last, frame.last - frame.first + 1);
  }
}

Json find_translations(const Experiment& experiment, Host&) {
  experiment.require_fixed_schedule();
  SweepPoint point = only_point(experiment, true);
  KernelConfig machine = *point.machine;
  machine.mmu.traps = machine.mmu.sign_extended;
  point.machine = &machine;
  Input input = open_input(experiment, point, {}, true);
  StepWindow window = window_of(experiment, most_addresses, most_addresses);
  window.snapshots = false;
  window.tables = experiment.request.with_replays;

  const std::vector<Step> steps =
      experiment.tables ? translate_stated(input, *experiment.tables, point.context.seed, window)
                        : translate_on_demand(experiment, point.scale, input, window);
  if (input.legend().pages.named()) fail_at(point.workload.place, "named pages have no addresses");

  Json results = Json::array();
  for (const Step& step : steps) {
    results.push_back(at(point.workload.place,
                         [&] { return translation_json(step, machine.mmu, input.legend()); }));
    if (experiment.tables) add_stated_work(*experiment.tables, machine.mmu, results.back());
    if (experiment.tables || results.back()["outcome"] != "page fault") continue;
    const std::string victim =
        step.evictions.empty()
            ? ""
            : fmt::format("evicts page {}, ", raw(step.evictions.front().page.page));
    results.back()["why"] = victim + explanation(step);
  }
  Json found{{"results", results}};
  if (experiment.request.with_replays)
    found["replays"].push_back(translations_replay(steps, results, input));
  return found;
}

}  // namespace

const Analysis& translate_analysis() {
  static const Analysis analysis{.name = "translate",
                                 .keys = input_keys + memory_keys + "mmu window translate",
                                 .find = find_translations,
                                 .lists_steps = true};
  return analysis;
}

}  // namespace pagelab
