// Random combinations of keys, on which all commands must agree or refuse.
#include "lab/records/to_json.hpp"
#include "lab/scenario/keys.hpp"
#include "tests/inputs.hpp"
#include "tests/lab/asking.hpp"

namespace pagelab {
namespace {

using Keys = std::map<std::string, std::string>;

/// For each key, the values to draw from. An empty one leaves the key out.
const std::map<std::string, Words> machine_choices{
    {"frames", {"2", "4", "[2, 4]", "[4, 8]"}},
    {"opt_frames", {"same", "2", "[1, same]"}},
    {"seed", {"", "7", "[1, 2]"}},
    {"trials", {"", "", "3"}},
    {"warmup", {"", "", "5", "30"}},
    {"every", {"", "", "", "7"}},
    {"count_fills", {"", "", "false"}},
    {"flush_at_end", {"", "", "", "true"}},
    {"preload",
     {"", "", "", "", "8 2", "0 1 2", "0 8", "3w 2", "[{page: 2, age: 4}, {page: 0, age: 0}]",
      ("[{page: 2, frame: 5, loaded: 3, used: 4, referenced: 1}, {page: 4, frame: 0, loaded: 1, "
       "used: 9, modified: 1}]")}},
    {"free_frames", {"", "", "", "", "", "7", "[3, 1]"}},
    {"write_cost", {"", "", "", "2.5"}},
    {"hand", {"", "", "", "", "0"}},
    {"explain", {"", "", "", "20"}},
    {"mmu",
     {"", "", "{page_size: [64, 100]}", "{levels: sv39}", "{address_bits: 15, physical_bits: 20}",
      "{tlb: {entries: 2, preload: 2}}",
      "{levels: [2, 3], entry_size: 2, tlb: {entries: 4, ways: 2, policy: random, asid: true}}"}},
    {"kernel",
     {"", "", "", "{first_touch_dirty: true}", "{scope: local}",
      "{scope: local, allocation: proportional}",
      "{backing_store: bytes, restart: true, costs: {access: 1}}", "{quantum: 3}",
      "{read_ahead: 2, costs: {disk_request: 9}}", "{swap: 3}",
      "{backing: file, read_ahead: 4, read_around: true, reclaim_batch: 2}",
      "{daemon: {low: 1, high: 1, cluster: 2}}",
      ("{costs: {access: 1, switch: 2, exit: 3, map: 4, unmap: 5, swap_in: 6, swap_out: 7, "
       "file_in: 8, file_out: 9, zero: 10, "
       "segv: 11, segprot: 12, fork: 13, copy: 14, minor_fault: 15, fault: 16, tlb: 0, walk: 17}}"),
      ("{schedule: timed, costs: {access: 1, zero: 5}, load_control: {by: pff, tau: 9, high: 0.4, "
       "low: 0.1}}"),
      ("{schedule: timed, quantum: 4, costs: {access: 1, zero: 2, swap_in: 9}, load_control: {by: "
       "working-set, tau: 6}}")}}};

std::string random_string(Random& random) { return spelled(random_refs(random, 60, 10)); }

Keys random_workload(Random& random) {
  const std::string areas =
      "areas: [{pages: 0..1, shared: x}, {pages: 2..5}, {pages: 6, file: true, writable: false}, "
      "{pages: 7, file: true, private: true}, {pages: 8..9, shared: x}]";
  const std::string refs = "{refs: " + random_string(random) + "}";
  const std::vector<Keys> all{
      {{"workload", refs}},
      {{"workloads", "[" + refs + ", {generator: loop, pages: 5, length: 90, writes: 0.4}]"}},
      {{"workload", refs}, {"processes", "{name: p, frames: 2, size: 3}"}},
      {{"workload", refs}, {"processes", "{" + areas + "}"}},
      {{"processes", "[{size: 2, workload: " + refs + "}, {" + areas +
                         ", workload: {generator: zipf, pages: 9, length: 50}}]"},
       {"copies", "1..2"}},
      {{"processes", "{" + areas + "}"},
       {"workload",
        fmt::format(
            "{{events: [{}, fork b, switch b, {}, exit, switch 0, munmap 2..3, suspend, {}]}}",
            random_string(random), random_string(random), random_string(random))}}};
  return all[random.below(all.size())];
}

/// Nothing if it is refused.
struct Asked {
  Json json;
  std::vector<Replay> replays;
};

std::optional<Asked> try_asking(Keys keys, const Keys& changes, const Analysis& analysis,
                                const Request& request = {}) {
  for (const auto& [key, value] : changes) keys[key] = value;
  std::string yaml;
  for (const auto& [key, value] : keys) yaml += value.empty() ? "" : key + ": " + value + "\n";
  TestHost host;
  host.files["bytes"] = std::string(10 << 12, 'x');
  try {
    const Answer found = host.ask(yaml, analysis, request);
    return Asked{answer_json(found, host), found.replays};
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// What tells a result from the others, as far as `fields` go.
std::string label_of(const Json& result, const Words& fields = {"policy", "frames", "opt_frames"}) {
  std::string label;
  for (const Words& names : {Words{"workload", "page_size", "seed", "process_count"}, fields}) {
    for (const std::string& name : names) label += result.value(name, Json()).dump() + " ";
  }
  return label;
}

/// Counts the comparisons made, so that refusals cannot leave a check idle.
class Agreement {
 public:
  std::map<std::string, int> compared;

  void check(const Keys& keys, const std::string& reversed_policies) {
    keys_ = keys;
    const auto run = try_asking(keys, {}, run_analysis());
    const auto reversed = try_asking(keys, {{"policies", reversed_policies}}, run_analysis());
    REQUIRE(run.has_value() == reversed.has_value());
    if (!run) return;
    results_.clear();
    for (const Json& result : run->json["results"]) {
      results_[label_of(result)] = results_[label_of(result, {"policy", "frames"})] = result;
      REQUIRE(result["within_bound"] != false);
      compared["bounds"] += result["within_bound"] == true ? 1 : 0;
    }
    for (const Json& result : reversed->json["results"])
      same("order", result, results_.at(label_of(result)));
    check_steps();
    check_curve();
    check_phases();
    check_replays();
    check_shards(run->json);
  }

 private:
  void same(const std::string& what, const Json& got, const Json& wanted) {
    INFO(what);
    REQUIRE(got == wanted);
    ++compared[what];
  }

  void check_steps() {
    const Json stepped = try_asking(keys_, {{"steps", "true"}}, run_analysis()).value().json;
    for (Json result : stepped["results"]) {
      int counted = 0;
      for (const Json& step : result["steps"])
        counted += step["fault"] == true && step["counted"] == true ? 1 : 0;
      for (const char* field : {"steps", "start", "notes_are", "frame_numbers"})
        result.erase(field);
      same("steps", result, results_.at(label_of(result)));
      same("steps", counted, result["faults"]);
    }
  }

  void check_curve() {
    const auto curves = try_asking(keys_, {}, curve_analysis());
    for (Json curve : curves ? curves->json["results"] : Json()) {
      const Json sizes = curve["frames"];
      for (std::size_t i = 0; i < sizes.size(); ++i) {
        curve["frames"] = sizes[i];
        const auto run = results_.find(label_of(curve, {"policy", "frames"}));
        if (run != results_.end()) same("curve", curve["faults"][i], run->second["faults"]);
      }
    }
  }

  void check_phases() {
    const auto phases = try_asking(keys_, {}, phases_analysis());
    if (!phases) return;
    const Json whole =
        try_asking(keys_, {{"warmup", ""}, {"count_fills", ""}}, run_analysis()).value().json;
    for (std::size_t i = 0; const Json& result : phases->json["results"]) {
      for (const char* field : {"faults", "opt_faults"})
        same("phases", result[field], whole["results"][i][field]);
      ++i;
    }
  }

  void check_replays() {
    const Asked asked = try_asking(keys_, {}, run_analysis(), {.with_replays = true}).value();
    for (const Replay& replay : asked.replays) {
      const RunRecord& rival = replay.runs.back().run;
      const bool has_rival = replay.runs.size() > 1;
      for (const ReplayedRun& shown : replay.runs) {
        RunName name = shown.run;
        name.opt_frames = rival.frames;
        const auto result = results_.find(label_of(json_of(name)));
        if (result == results_.end() || (has_rival && &shown.run == &rival)) continue;

        if (has_rival) same("report", rival.faults, result->second["opt_faults"]);
        if (has_rival || name.policy != "opt")
          same("report", shown.run.faults, result->second["faults"]);
      }
    }
  }

  void check_shards(const Json& whole) {
    TestHost host;
    for (const std::uint64_t i : {1, 2, 3})
      host.files[std::to_string(i)] =
          text_of(try_asking(keys_, {}, run_analysis(), {.shard = Shard{i, 3}}).value().json);
    same("shards", text_of(answer_json(merge_shards({"3", "1", "2"}, host), host)), text_of(whole));
  }

  Keys keys_;
  std::map<std::string, Json> results_;
};

void add_keys(const Node& node, const std::string& dotted, std::set<std::string>& keys) {
  keys.insert(dotted);
  for (const Node& item : node.items)
    add_keys(item, item.key.empty() ? dotted : dotted + "." + item.key, keys);
}

void check_drawn(const Key& key, const std::string& dotted, const std::set<std::string>& drawn) {
  CAPTURE(dotted);
  CHECK(drawn.contains(dotted));
  for (const Key& child : key.children) check_drawn(child, dotted + "." + child.option.name, drawn);
}

}  // namespace

TEST_CASE("Every key that a run heeds is drawn by the test of combinations") {
  std::set<std::string> drawn{"policies", "steps", "window", "grid"};
  const auto draw = [&](const std::string& key, const std::string& value) {
    add_keys(parse_yaml_value(value, {}), key, drawn);
  };
  for (const auto& [key, values] : machine_choices) {
    for (const std::string& value : values) draw(key, value);
  }
  Random random(Seed{1});
  for (int round = 0; round < 50; ++round) {
    for (const auto& [key, value] : random_workload(random)) draw(key, value);
  }

  for (const std::string& key : split(run_analysis().keys, " ")) {
    const std::string top = split(key, ".").front();
    for (const Key& each : scenario_keys().children) {
      if (each.option.name == top) check_drawn(each, top, drawn);
    }
  }
}

TEST_CASE("Commands agree on any combination of keys and no proven bound fails", "[long]") {
  Random random(Seed{1});
  const auto any = [&](const auto& items) { return items[random.below(items.size())]; };
  Agreement agreement;
  for (int round = 0; round < 200; ++round) {
    Keys keys = random_workload(random);
    for (const auto& [key, values] : machine_choices) keys[key] = any(values);
    const std::string first =
        any(Words{"lru", "fifo", "clock", "mark", "fwf", "random", "random-mark", "online-min"});
    const std::string second = random.chance(0.3) ? "opt" : any(built_in_policies()).info.name;
    keys["policies"] = first + ", " + second;
    INFO(Json(keys).dump(1));
    agreement.check(keys, second + ", " + first);
  }
  for (const char* what : {"bounds", "order", "steps", "curve", "phases", "report", "shards"}) {
    CAPTURE(what);
    CHECK(agreement.compared[what] > 40);
  }
}

}  // namespace pagelab
