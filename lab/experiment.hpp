// A scenario once it has been read.
#pragma once

#include "analysis/ratio/ratio.hpp"
#include "kernel_sim/os/scheduler.hpp"
#include "lab/frame_list.hpp"
#include "lab/grade_settings.hpp"
#include "lab/preload.hpp"
#include "lab/records/runs.hpp"
#include "lab/shards.hpp"
#include "mmu/raw_tables.hpp"
#include "mmu/segments.hpp"
#include "workloads/script.hpp"
#include "workloads/traces/trace.hpp"

namespace pagelab {

struct TraceFile {
  std::string path;
  TraceSettings settings;
  std::uint64_t limit = 0;
};

struct NamedWorkload {
  Workload open;
  std::string name;
  Place place;
  bool typed = false;  // It is written out in the scenario, so it is short.
  bool is_generated = false;
  std::optional<std::uint64_t> mask = {};
  Workload unmasked = {};              // With a mask: the same without it.
  std::optional<TraceFile> file = {};  // If the references are those of its records.
};

/// The tables of an exam question, which translate takes in place of demand paging.
struct StatedTables {
  using Entries = std::vector<std::pair<Page, Pte>>;

  Entries page_table;
  Entries tlb;                        // The oldest first.
  std::optional<RawTables> raw = {};  // In place of the page table.
  MemoryDump memory = {};
};

/// What translate can work out without any address.
struct TableQuestions {
  struct Rates {
    double tlb_hit = 0;
    double fault = 0;
    double dirty = 0;
  };

  Placed<std::optional<std::uint64_t>> pages_used;
  Placed<std::optional<Rates>> rates;

  /// The rate that is to be found from a `time_limit`.
  enum class Unknown : std::uint8_t { none, fault, tlb_hit };
  Unknown unknown = Unknown::none;
  double time_limit = 0;
  bool in_nanoseconds = false;
};

struct SegmentQuestion {
  SegmentTable table;
  std::vector<SegmentedAccess> pairs = {};  // If the addresses are written so.
  Place place = {};
};

/// The pages that a ratio's adversary may ask for.
struct GraphSettings {
  std::string shape;        // path, cycle, complete, or edges for those that are listed.
  std::uint64_t pages = 0;  // 0 is one more than the frames.
  AccessGraph listed = {};
  Legend legend = {};
};

struct QuizSettings {
  enum class Kind : std::uint8_t { grid, translate, table, sizes, access_time, stated, segments };

  Kind kind = Kind::grid;
  std::uint64_t exercises = 1;
  std::uint64_t length = 0;
  std::uint64_t pages = 0;
  bool belady = false;
  std::optional<std::string> student;
  Placed<std::uint64_t> variants = {};
  bool length_given = false;
};

/// What is wanted beyond what a scenario can say.
struct Request {
  std::optional<Shard> shard = {};  // Only for a run.
  bool with_replays = false;        // For a page that steps through the runs.
  bool with_speed = false;          // Each run is also timed.
  std::function<void(std::vector<Reference>)> keep_input = {};  // Is handed a worst input.
  std::vector<const PolicyKind*> plugins = {};
  Words plugin_files = {};
  /// Only grade has it: for a plug-in that the scenario itself names.
  std::function<const PolicyKind*(const std::string& path)> load_plugin = {};
};

struct Experiment {
  Request request;
  std::optional<std::string> name;
  std::optional<Swept> swept;
  std::size_t combination = 0;  // Of the swept values. Each may have several page sizes and copies.

  std::vector<NamedWorkload> workloads;
  std::vector<NamedWorkload>
      own_workloads;     // One for each process. `workloads` then only names them.
  KernelConfig machine;  // With no preload.
  bool page_size_given = false;
  Placed<std::vector<std::uint64_t>> seeds;
  Placed<std::vector<PreloadRow>> preload;
  Placed<std::string> tlb_preload;
  Placed<SchedulerConfig> scheduler;

  std::vector<PolicyChoice> policies;
  FrameList frames;
  FrameList opt_frames;
  Placed<std::optional<double>> write_cost;
  Placed<std::uint64_t> trials;
  Placed<bool> steps;
  Placed<std::optional<Range>> window;
  std::optional<std::string> grid;  // As in RunRecord.
  Placed<std::optional<std::uint64_t>> explain;

  Placed<std::optional<PolicyChoice>> against;
  std::uint64_t length = 0;
  std::string adversary;
  std::uint64_t max_states = 0;
  std::optional<GraphSettings> graph;
  std::uint64_t tau = 0;
  Placed<double> sample;
  std::optional<StatedTables> tables;
  std::optional<SegmentQuestion> segments;
  TableQuestions table_questions;
  QuizSettings quiz;
  GradeSettings grade;
  std::optional<ProgramSettings> program;

  /// The policies, or else those that are `usual` for a command.
  std::vector<PolicyChoice> policies_or(const Words& usual) const {
    std::vector<PolicyChoice> chosen = policies;
    for (const std::string& each : policies.empty() ? usual : Words())
      chosen.push_back(find_policy(each));
    return chosen;
  }

  /// k, if the scenario states all its frames and not their number. Otherwise 0.
  std::uint32_t stated_frames() const {
    const std::size_t free = machine.start.free_frames.size();
    return preloaded_count(preload.value) + static_cast<std::uint32_t>(free);
  }
  /// Whether it says more of memory than which pages it holds.
  bool states_table() const {
    return std::ranges::any_of(preload.value, &PreloadRow::of_table) ||
           !machine.start.free_frames.empty();
  }

  /// For a command that takes no sweep.
  Seed only_seed() const {
    if (seeds.value.size() > 1) fail_at(seeds.place, "this command takes one seed");
    return Seed{seeds.value.front()};
  }

  /// Only `run` simulates time.
  void require_fixed_schedule() const {
    if (!scheduler.value.timed) return;
    throw InputError({.place = scheduler.place,
                      .message = "only run takes a timed schedule",
                      .remedies = {{{{"kernel.schedule", "fixed"}}}}});
  }
};

[[noreturn]] inline void fail_for_want_of_workload(const Place& place) {
  throw InputError({.place = place,
                    .message = "there is no workload",
                    .wanted = {"workload.refs", "workload.trace", "workload.generator"}});
}

/// One experiment for each machine. Without a sweep there is just one.
using Sweep = std::vector<Experiment>;

}  // namespace pagelab
