#include "lab/commands/commands.hpp"

#include <numeric>
#include <set>

#include "lab/commands/results.hpp"

namespace pagelab {

namespace {

constexpr std::uint64_t most_addresses = 10'000;

/// The address cut into one index for each level, and the offset.
Json fields_json(const Reference& access, const MmuConfig& mmu) {
  const auto width = static_cast<unsigned>(std::bit_width(raw(access.page)));
  const Levels levels = !mmu.levels.empty()
                            ? mmu.levels
                            : Levels{mmu.address_bits != 0 ? mmu.address_bits - mmu.page_size.bits
                                                           : std::max(width, 1U)};
  Json fields = Json::array();
  unsigned below = std::reduce(levels.begin(), levels.end());
  for (const unsigned bits : levels) {
    below -= bits;
    const std::uint64_t index =
        bits == 0 ? 0 : (raw(access.page) >> below) & (UINT64_MAX >> (64 - bits));
    fields.push_back(
        {{"name", levels.size() == 1 ? "page" : fmt::format("level {}", fields.size() + 1)},
         {"bits", bits},
         {"value", index}});
  }
  fields.push_back(
      {{"name", "offset"}, {"bits", mmu.page_size.bits}, {"value", std::uint32_t{access.offset}}});
  return fields;
}

Json translation_json(const Step& step, const MmuConfig& mmu, const Legend& legend) {
  const Reference& access = step.reference;
  const bool segv = step.outcome == Step::Outcome::segv;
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
  json["outcome"] = segv                                 ? "segmentation fault"
                    : step.denied                        ? "protection fault"
                    : step.outcome == Step::Outcome::hit ? "ok"
                                                         : "page fault";
  json["frame"] = completes ? Json(raw(step.frame)) : Json();
  json["physical_address"] =
      completes ? Json(raw(mmu.page_size.address(step.frame, access.offset))) : Json();
  if (step.value) json["value"] = *step.value;
  return json;
}

/// Entries written as PAGE: FRAME, or PAGE: {frame: FRAME, writable: false}.
std::vector<std::pair<Page, Pte>> read_entries(const Setting& table, const MmuConfig& mmu) {
  static const Key entry_keys{
      Option::text("entry", ""),
      Key::Shape::section,
      {{Option::count("frame", 0, 0, max_frames - 1, "")}, {Option::flag("writable", true, "")}}};
  if (!table.given()) return {};
  if (table.node().kind != Node::Kind::map)
    fail_at(table.place(), "expected entries such as {{0: 5, 1: {{frame: 2, writable: false}}}}");
  std::vector<std::pair<Page, Pte>> entries;
  std::set<Page> pages;
  for (Node item : table.node().items) {
    at(item.place, [&] {
      const Page page{parse_digits(std::exchange(item.key, "frame"))};
      mmu.check(page);
      if (!pages.insert(page).second) fail("page {} has two entries", raw(page));
      const Node map =
          item.kind == Node::Kind::map ? item : Node{Node::Kind::map, item.place, "", {item}};
      check(map, entry_keys);
      const Setting entry(&map, entry_keys, "");
      if (!entry["frame"].given())
        fail("the entry needs a 'frame'; leave out a page that is not present");
      entries.emplace_back(
          page, Pte::to(static_cast<Frame>(entry["frame"].count()), entry["writable"].flag()));
    });
  }
  return entries;
}

Mmu stated_mmu(const Setting& state, const MmuConfig& config, Seed seed) {
  Mmu mmu(config, seed);
  for (const auto& [page, entry] : read_entries(state["page_table"], config))
    mmu.set({}, page, entry);
  std::vector<std::uint32_t> filled(config.tlb.sets());
  for (const auto& [page, entry] : read_entries(state["tlb"], config)) {
    if (++filled[raw(page) % filled.size()] > config.tlb.ways)
      fail_at(state["tlb"].place(), "page {} does not fit in the TLB; see mmu.tlb.entries and ways",
              raw(page));
    mmu.tlb().insert({}, page, entry);
  }
  return mmu;
}

/// Nothing is loaded: a fault is the answer, as in an exam. Only the TLB changes.
std::vector<Step> translate_stated(Input& input, Mmu mmu, const StepWindow& watch) {
  if (input.legend().multiprocess) fail("a stated page table is that of one process");
  const ProcessSpec process =
      input.config().processes.empty() ? ProcessSpec() : input.config().processes.front();
  std::vector<Step> steps;
  const auto translate = [&, number = std::uint64_t{0}](Batch batch) mutable {
    for (const Reference& access : batch) {
      if (!access.is_access()) continue;
      Step step;
      step.number = ++number;
      step.reference = access;
      const Pte entry = mmu.translate({}, access.page, &step.lookup);
      const bool legal = process.may_use(access.page);
      if (entry.present == 0) step.outcome = legal ? Step::Outcome::fault : Step::Outcome::segv;
      if (entry.present != 0) step.frame = entry.frame();
      step.denied = entry.present != 0 && !entry.allows(access.writes());
      if (watch.keeps(step.number)) steps.push_back(step);
    }
  };
  input.replay({{[&]() -> Listener { return translate; }}});
  return steps;
}

}  // namespace

Json translate_command(const Task& task) {
  task.require_fixed_schedule();
  const Point point = task.only_point();
  Input input = task.open(point, task.pace, true);
  const Setting state = task.scenario["translate"];
  StepWindow watch = task.watch_window(most_addresses, most_addresses);
  watch.snapshots = false;

  std::vector<Step> steps;
  if (state.given()) {
    steps = translate_stated(input, stated_mmu(state, point.config.mmu, point.context.seed), watch);
  } else {
    const std::vector<PolicyChoice> policies = task.scenario.policies("lru");
    const std::vector<std::uint32_t> frames =
        task.scenario.frames("frames", point.context.page_size);
    if (policies.size() > 1 || frames.size() > 1)
      fail("translate takes one policy and one number of frames");
    steps = compare(input, {{{policies.data(), frames.empty() ? max_frames : frames.front()}},
                            point.context.seed,
                            1,
                            watch})
                .front()
                .run->steps;
  }
  if (input.legend().pages.named()) fail_at(point.workload.place, "named pages have no addresses");
  if (steps.empty())
    fail_at(task.scenario["window"].place(), "the window lies past the last reference");

  Json results = Json::array();
  for (const Step& step : steps) {
    results.push_back(translation_json(step, point.config.mmu, input.legend()));
    if (state.given() || results.back()["outcome"] != "page fault") continue;
    const std::string victim =
        step.evictions.empty()
            ? ""
            : fmt::format("evicts page {}, ", raw(step.evictions.front().page.page));
    results.back()["why"] = victim + explanation(step);
  }
  return {{"results", results}};
}

}  // namespace pagelab
