// The results of `run` and `adversary`, and of `bench` on a workload.
#pragma once

#include <functional>

#include "kernel_sim/config.hpp"
#include "lab/records/steps.hpp"

namespace pagelab {

enum class Bytes : std::uint64_t {};

/// The keys of a sweep, with the values that they have in one result.
struct Swept {
  Json values = Json::object();
  bool operator==(const Swept&) const = default;
};
inline void to_json(Json& json, const Swept& swept) { json = swept.values; }
void from_json(const Json& json, Swept& swept);

/// What tells one input of a sweep from the others.
struct Labels {
  std::optional<std::string> adversary = {};
  std::optional<std::string> workload = {};
  std::optional<Bytes> page_size = {};
  std::optional<std::uint64_t> seed = {};
  std::optional<std::uint64_t> process_count = {};
  std::optional<Swept> swept = {};
};
BOOST_DESCRIBE_STRUCT(Labels, (), (adversary, workload, page_size, seed, process_count, swept))

/// What tells one result from the others.
struct RunName : Labels {
  std::string policy;
  std::uint32_t frames = 0;
  std::optional<std::uint32_t> opt_frames;

  /// Such as "lru, 4 frames, h = 2".
  std::string title() const;
};
BOOST_DESCRIBE_STRUCT(RunName, (Labels), (policy, frames, opt_frames))

struct TestedCounts {
  OrNull<double> tested_faults;
  OrNull<std::uint64_t> tested_opt_faults;
};
BOOST_DESCRIBE_STRUCT(TestedCounts, (), (tested_faults, tested_opt_faults))

/// For a chart: the tightest proven bound at any h and k. It is no field, so a shard has none.
using BoundCurve = std::function<std::optional<double>(double h, double k)>;

struct AgainstOpt {
  std::uint64_t opt_faults = 0;
  OrNull<double> ratio;
  OrNull<double> bound;
  OrNull<double> fault_limit;
  OrNull<bool> within_bound;
  Group<TestedCounts> tested;  // The shards of release 1.0 have none.
  std::optional<OrNull<double>> young_bound = {};

  BoundCurve bound_at = {};
};
BOOST_DESCRIBE_STRUCT(AgainstOpt, (),
                      (opt_faults, ratio, bound, fault_limit, within_bound, tested, young_bound))

struct DiskOptimum {
  OrNull<double> opt_disk_cost;  // Only if the next two meet.
  OrNull<double> opt_disk_cost_low;
  OrNull<double> opt_disk_cost_high;
  OrNull<double> disk_ratio;
  OrNull<double> disk_bound;
  OrNull<double> disk_limit;
  OrNull<bool> within_disk_bound;
};
BOOST_DESCRIBE_STRUCT(DiskOptimum, (),
                      (opt_disk_cost, opt_disk_cost_low, opt_disk_cost_high, disk_ratio, disk_bound,
                       disk_limit, within_disk_bound))

struct DiskFigures {
  double disk_cost = 0;
  std::optional<double> disk_cost_mean = {};  // With trials.
  Group<DiskOptimum> optimum = {};
};
BOOST_DESCRIBE_STRUCT(DiskFigures, (), (disk_cost, disk_cost_mean, optimum))

struct ProcessCounts {
  std::string name;
  EventCounts counts{};

  bool killed() const { return counts.of(Event::oom_kill) > 0; }
};
void to_json(Json& json, const ProcessCounts& process);
void from_json(const Json& json, ProcessCounts& process);

/// Each where the OS model has that part.
struct MachineFigures {
  std::optional<std::uint64_t> tlb_hits;
  std::optional<std::uint64_t> tlb_misses;
  std::optional<std::uint64_t> walk_accesses;
  std::optional<Bytes> page_table_bytes;
  std::optional<std::uint64_t> cycles;
  std::optional<double> cost;
  std::optional<double> effective_access_time;
  std::optional<double> elapsed;
  std::optional<double> cpu_utilization;
  std::optional<double> disk_utilization;
  std::optional<std::uint64_t> suspensions;
  std::optional<std::string> opt_order;
  IfAny<ProcessCounts> processes;
};
BOOST_DESCRIBE_STRUCT(MachineFigures, (),
                      (tlb_hits, tlb_misses, walk_accesses, page_table_bytes, cycles, cost,
                       effective_access_time, elapsed, cpu_utilization, disk_utilization,
                       suspensions, opt_order, processes))

/// What the OS model asks of the disk.
struct DiskTraffic {
  std::uint64_t major_faults = 0;
  std::uint64_t pages_read = 0;
  std::uint64_t pages_written = 0;
  std::uint64_t disk_reads = 0;  // Requests.
  std::uint64_t disk_writes = 0;
  std::uint64_t read_ahead_used = 0;
  std::uint64_t read_ahead_wasted = 0;
  std::uint64_t daemon_evictions = 0;
  std::uint64_t oom_kills = 0;
};
BOOST_DESCRIBE_STRUCT(DiskTraffic, (),
                      (major_faults, pages_read, pages_written, disk_reads, disk_writes,
                       read_ahead_used, read_ahead_wasted, daemon_evictions, oom_kills))

/// The counts within a stretch of references, and the frames that were free at its end.
struct Interval {
  std::uint64_t until = 0;
  std::uint32_t free_frames = 0;
  std::uint64_t references = 0;
  std::uint64_t faults = 0;
  std::uint64_t hits = 0;
  std::uint64_t evictions = 0;
  std::uint64_t writebacks = 0;
  Group<DiskTraffic> traffic = {};
};
BOOST_DESCRIBE_STRUCT(Interval, (),
                      (until, free_frames, references, faults, hits, evictions, writebacks,
                       traffic))

struct Explained {
  std::uint64_t faults = 0;
  bool right = false;
  Words right_with;
};
BOOST_DESCRIBE_STRUCT(Explained, (), (faults, right, right_with))

struct AdversaryFigures {
  std::optional<std::uint64_t> adversary_faults;
  std::optional<double> adversary_ratio;
  OrNull<double> predicted_ratio;
};
BOOST_DESCRIBE_STRUCT(AdversaryFigures, (), (adversary_faults, adversary_ratio, predicted_ratio))

/// Each is the median of the repeats, with the least and the most.
struct Throughput {
  std::uint64_t references_per_second = 0;
  std::uint64_t references_per_second_low = 0;
  std::uint64_t references_per_second_high = 0;
  std::uint64_t faults_per_second = 0;
  std::uint64_t faults_per_second_low = 0;
  std::uint64_t faults_per_second_high = 0;
};
BOOST_DESCRIBE_STRUCT(Throughput, (),
                      (references_per_second, references_per_second_low, references_per_second_high,
                       faults_per_second, faults_per_second_low, faults_per_second_high))

struct RunRecord : RunName {
  std::uint64_t references = 0;
  std::uint64_t faults = 0;
  std::uint64_t hits = 0;
  std::uint64_t evictions = 0;
  std::uint64_t writebacks = 0;
  double fault_rate = 0;
  std::optional<double> faults_mean;
  std::optional<double> faults_ci95;
  std::optional<double> expected_faults;
  std::optional<double> mean_resident;
  Group<AgainstOpt> against;
  Group<DiskFigures> disk;
  Group<MachineFigures> machine;
  Group<Throughput> speed;
  Group<DiskTraffic> traffic;
  IfAny<Interval> intervals;

  std::optional<std::string> notes_are;
  IfAny<std::uint32_t> frame_numbers;  // By position in a step's frames, if a table states them.
  std::optional<Moment> start;
  IfAny<StepRecord> steps;

  std::optional<Explained> explained;
  Group<AdversaryFigures> attack;
  std::optional<std::string> grid;  // "policy", if its grid is in the policy's order.
};
BOOST_DESCRIBE_STRUCT(RunRecord, (RunName),
                      (references, faults, hits, evictions, writebacks, fault_rate, faults_mean,
                       faults_ci95, expected_faults, mean_resident, against, disk, machine, speed,
                       traffic, intervals, notes_are, frame_numbers, start, steps, explained,
                       attack, grid))

struct ShardLabel {
  std::uint64_t index = 0;
  std::uint64_t count = 0;
  std::uint64_t of_results = 0;
  std::string scenario = {};  // Its fingerprint.
};
BOOST_DESCRIBE_STRUCT(ShardLabel, (), (index, count, of_results, scenario))

struct Runs {
  std::optional<ShardLabel> shard = {};
  std::vector<RunRecord> results;
};
BOOST_DESCRIBE_STRUCT(Runs, (), (shard, results))

}  // namespace pagelab
