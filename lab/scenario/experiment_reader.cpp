#include <cmath>

#include "lab/scenario/readers.hpp"
#include "workloads/ambiguities.hpp"

namespace pagelab {
namespace {

std::optional<Range> read_window(const Setting& window) {
  if (!window.given()) return std::nullopt;
  const Range range = at(window.place(), [&] { return parse_range(window.text()); });
  if (range.first == 0) fail_at(window.place(), "steps count from 1");
  return range;
}

std::vector<PreloadRow> read_preload(const Setting& preload) {
  std::vector<PreloadRow> rows;
  for (const Setting& item : preload.items()) {
    if (item.node().kind == Node::Kind::scalar) {
      rows.push_back({item.lines().front()});
      if (const auto ambiguity = ambiguity_in(rows.back().pages.text))
        fail_at(item.place(), "{}", *ambiguity);
      continue;
    }
    PreloadRow& row = rows.emplace_back(PreloadRow{{item["page"].text(), item.place()}, true});
    if (item["frame"].given()) row.frame = static_cast<Frame>(item["frame"].count());
    if (item["loaded"].given()) row.loaded = item["loaded"].real();
    if (item["used"].given()) row.used = item["used"].real();
    if (item["age"].given()) row.age = item["age"].count();
    row.referenced = item["referenced"].flag();
    row.modified = item["modified"].flag();
  }
  return rows;
}

std::string read_string_of_pages(const Setting& list) {
  Words parts;
  for (const ScriptLine& line : list.lines()) parts.push_back(line.text);
  return join(parts, " ");
}

/// A policy that has a price for writes takes this one, unless it is given its own.
std::optional<double> read_write_cost(const Setting& cost, Experiment& read) {
  if (!cost.given()) return std::nullopt;

  const double thousandths = cost.real() * 1000;
  if (std::abs(thousandths - std::round(thousandths)) > 1e-6)
    fail_at(cost.place(), "give at most three decimals, so that ties are exact");

  for (PolicyChoice& policy : read.policies) policy.options.fall_back_on("write_cost", cost.text());
  for (auto* other : {&read.against.value, &read.grade.beat.value}) {
    if (*other) (*other)->options.fall_back_on("write_cost", cost.text());
  }
  return cost.real();
}

}  // namespace

QuizSettings read_quiz(const Setting& root) {
  const Setting quiz = root["quiz"];
  return {quiz["kind"].choice<QuizSettings::Kind>(),
          quiz["exercises"].count(),
          quiz["length"].count(),
          quiz["pages"].count(),
          quiz["belady"].flag(),
          quiz["student"].text_if_given(),
          {quiz["variants"].count(), quiz["variants"].place()},
          quiz["length"].given()};
}

Experiment read_experiment(const Setting& root, const Request& request, Sharing& sharing,
                           Host& host) {
  Experiment read;
  read.request = request;
  read.name = root["name"].text_if_given();

  read.policies = read_policies(root["policies"], request, host);
  read.frames = {root["frames"].words(), false, host};
  read.opt_frames = {root["opt_frames"].words(), true, host};
  read.trials = {root["trials"].count(), root["trials"].place()};
  read.steps = {root["steps"].flag(), root["steps"].place()};
  read.window = {read_window(root["window"]), root["window"].place()};

  if (root["grid"].text() == "policy") read.grid = "policy";
  root["grid"].idle_unless(read.steps.value || request.with_replays, "unless steps are shown",
                           host);
  read.explain = {root["explain"].number_if_given(), root["explain"].place()};

  read.seeds = {
      root["seed"].given() ? root["seed"].numbers(max_results) : std::vector<std::uint64_t>{1},
      root["seed"].place()};
  read.machine = read_kernel(root, sharing, host);
  read.page_size_given = root["mmu"]["page_size"].given();
  read.scheduler = {read_scheduler(root["kernel"], host), root["kernel"]["schedule"].place()};
  read.preload = {read_preload(root["preload"]), root["preload"].place()};
  const Setting cached = root["mmu"]["tlb"]["preload"];
  read.tlb_preload = {read_string_of_pages(cached), cached.place()};
  read_workloads(root, read, sharing, host);

  read.against = read_one_policy(root["against"], request, host);
  read.length = root["length"].count();
  read.adversary = root["adversary"]["kind"].text();
  read.max_states = root["ratio"]["max_states"].count();
  read.graph = read_graph(root["ratio"]);
  read.tau = root["curve"]["tau"].count();
  read.sample = {root["curve"]["sample"].real(), root["curve"]["sample"].place()};
  read.tables = read_tables(root["translate"], read.tlb_preload, read.machine.mmu, host);
  read.segments = read_segments(root, read.machine.mmu, host);
  read.table_questions = read_table_questions(root["translate"], root["kernel"]["costs"], host);
  for (const char* key : {"policies", "frames", "preload", "free_frames", "hand"})
    root[key].idle_unless(!read.tables && !read.segments, "with the stated tables of 'translate'",
                          host);
  read.quiz = read_quiz(root);
  read.grade = read_grade(root["grade"], read, host);
  read.write_cost = {read_write_cost(root["write_cost"], read), root["write_cost"].place()};
  if (root["program"].given()) read.program = read_program(root["program"], read, host);
  return read;
}

}  // namespace pagelab
