#include "tests/lab/asking.hpp"

namespace pagelab {

namespace {

Json first_of(const std::string& workload, const std::string& more,
              const std::string& policy = "lru") {
  return results_of("workload: " + workload + "\npolicies: " + policy + "\n" + more)[0];
}

const std::string unmapped = "processes: [{name: p, areas: []}]\nframes: 8\n";

}  // namespace

TEST_CASE("Read-ahead makes one request of a fault and the next pages") {
  const Json scan =
      first_of("{refs: 0..31}",
               "frames: 8\nkernel: {read_ahead: 3, costs: {file_in: 1, disk_request: 100}}");
  CHECK(scan["faults"] == 8);
  CHECK(scan["pages_read"] == 32);
  CHECK(scan["disk_reads"] == 8);
  CHECK(scan["read_ahead_used"] == 24);
  CHECK(scan["cost"] == 832);

  CHECK(first_of("{refs: 0..11}", "frames: 3\nkernel: {read_ahead: 8}")["faults"] == 4);
  CHECK(first_of("{refs: 0..3}",
                 "frames: 8\nkernel: {read_ahead: 3, backing: anonymous}")["faults"] == 4);
  CHECK(first_of("{refs: 14}",
                 "frames: 8\nkernel: {read_ahead: 5}\nmmu: {address_bits: 16}")["pages_read"] == 2);
}

TEST_CASE("OPT knows when a page that is read ahead will be used") {
  // At 4, page 5 comes too. One of 0 and 1 must go for it, and then 5 itself, which is never used.
  const std::string more = "frames: 3\nkernel: {read_ahead: 1}";
  CHECK(first_of("{refs: 0 1 4 0 4 0}", more, "opt")["faults"] == 2);
  // Page 1 is read ahead and is wanted soon, so 7 leaves in its place.
  CHECK(first_of("{refs: 6 7 0 1 6}", more, "opt")["faults"] == 2);
  CHECK(first_of("{events: [6 7 0 1 6]}", more, "opt")["faults"] == 2);
  CHECK(first_of("{refs: 6 0 9 7 1}", more, "opt")["faults"] == 3);
}

TEST_CASE("The daemon's frames are no fills and no bound is claimed beside it") {
  const std::string daemon = "frames: 10\nkernel: {daemon: {low: 2, high: 5, cluster: 4}}\n";
  const Json scan =
      first_of("{refs: 0..31w}", daemon + "opt_frames: 8\ncount_fills: false", "fifo");
  CHECK(scan["faults"] == 22);
  CHECK(scan["daemon_evictions"] == 24);
  CHECK(scan["disk_writes"] == 6);
  CHECK(scan["bound"].is_null());
}

TEST_CASE("No process waits for the daemon's writes") {
  const std::string schedule = GENERATE("fixed", "timed");
  const Json run = results_of(R"(
processes: [{workload: {refs: 0..31w}}]
policies: fifo
frames: 10
kernel: {daemon: {low: 2, high: 5}, costs: {access: 1, swap_out: 10}, schedule: )" +
                              schedule + "}")[0];
  CHECK(run["cost"] == 32 + 24 * 10);
  CHECK(run["effective_access_time"] == 1);
}

TEST_CASE("A process is killed only when frames and slots are all needed") {
  const std::string more = "frames: 4\nkernel: {swap: 12K}";
  CHECK(first_of("{refs: 0..5w 0..5 0..5w}", more)["oom_kills"] == 0);

  const Json killed = first_of("{refs: 0..9w}", more);
  CHECK(killed["references"] == 8);
  CHECK(killed["pages_written"] == 3);
  CHECK(killed["processes"][0]["killed"] == true);
}

TEST_CASE("Each process can map and be killed under either schedule") {
  const std::string schedule = GENERATE("fixed", "timed");
  const Json run = results_of(R"(
processes:
  - {name: small, areas: [], workload: {events: [mmap 0..1, 0..1w, munmap 0..0, 0 1]}}
  - {name: hog, areas: [], workload: {events: [mmap 10..99, 10..99w]}}
policies: lru
frames: 8
kernel: {swap: 8, quantum: 2, costs: {access: 1, swap_out: 10}, schedule: )" +
                              schedule + "}")[0];
  CHECK(run["processes"][0]["segv"] == 1);
  CHECK(run["processes"][0]["killed"] == false);
  CHECK(run["processes"][1]["segv"] == 0);
  CHECK(run["processes"][1]["references"] == 17);
}

TEST_CASE("An exit frees a page that is mapped twice with its higher address") {
  const Json steps = first_of("{events: [0 2, exit, switch b, 5]}", R"(
processes: [{name: a, areas: [{pages: 0, shared: x}, {pages: 2}, {pages: 4, shared: x}]}, {name: b}]
frames: 2
steps: true)")["steps"];
  CHECK(steps[2]["frame"] == 1);
}

TEST_CASE("The copy of a private file page is another page to the policy") {
  const std::string more =
      "frames: 2\nsteps: true\nprocesses: [{areas: [{pages: 0..3, file: true, private: true}]}]";
  const Json run = first_of("{refs: 0 0w 1 0}", more, "opt");
  CHECK(run["faults"] == 3);
  CHECK(run["pages_written"] == 0);
  CHECK(run["steps"][1]["policy_state"]["rows"][0]["pages"] == Json{0, 0});
  CHECK(run["steps"][1]["policy_state"]["rows"][0]["notes"] == Json{nullptr, 4});
}

TEST_CASE("A tick runs the timer and the period then does not") {
  const std::string nru = "\"nru:tie=frame:period=1\"";
  const std::string steps = "frames: 2\nsteps: true";
  CHECK(first_of("{refs: 1 2 TICK 1 3}", steps, nru)["steps"][3]["victim"] == 2);
  CHECK(first_of("{refs: 1 2 1 3}", steps, nru)["steps"][3]["victim"] == 1);
  CHECK(first_of("{refs: W1 R3 tick W6}", "frames: 2", "opt")["references"] == 3);
}

TEST_CASE("Intervals start after the warm-up and add up to the run") {
  const Json run =
      first_of("{events: [1 2 1 2 3w 4 5 6, suspend]}", "frames: 3\nwarmup: 2\nevery: 3");
  REQUIRE(run["intervals"].size() == 2);
  CHECK(run["intervals"][0]["until"] == 5);
  CHECK(run["intervals"][0]["faults"] == 1);
  CHECK(run["intervals"][1]["faults"] == 3);
  CHECK(run["intervals"][1]["evictions"] == run["evictions"]);
}

TEST_CASE("Linux's read-ahead keeps ahead of a scan and reads on both sides of a fault") {
  const std::string linux_keys =
      "frames: 500\nkernel: {read_ahead: 32, read_around: true, reclaim_batch: 32}";
  CHECK(first_of("{refs: 100 84 115}", linux_keys, "linux")["pages_read"] == 32);

  const Json scan = first_of("{refs: 0..199}", linux_keys, "linux");
  CHECK(scan["major_faults"] == 1);
  CHECK(scan["pages_read"] == 256);
  CHECK(scan["disk_reads"] == 8);
  CHECK(scan["read_ahead_used"] == 199);
}

TEST_CASE("Linux's policies free a batch of frames at a time") {
  const std::string policy = GENERATE("linux", "mglru");
  const auto evictions = [&](int batch) {
    return first_of("{refs: 0..100}",
                    fmt::format("frames: 100\nkernel: {{reclaim_batch: {}}}", batch),
                    policy)["evictions"];
  };
  CHECK(evictions(1) == 1);
  CHECK(evictions(32) >= 32);
}

TEST_CASE("Mistakes in the kernel's keys and events are named") {
  const auto [events, more, message] = GENERATE(table<std::string, std::string, std::string>({
      {"mmap 0..3, mmap 2..5, 0", unmapped, "mmap 2..5 overlaps the mapping 0..3"},
      {"mmap 0..3, 0", "frames: 8", "areas: []"},
      {"mmap 0..3 privat, 0", unmapped, "'private'"},
      {"protect 0..3, 0", unmapped, "read-only"},
      {"munmap, 0", unmapped, "munmap PAGES"},
      {"suspend q, 0", unmapped, "process 'q'"},
      {"0", "frames: 8\nkernel: {daemon: {low: 6, high: 2}}", "above the 'high'"},
      {"0", "frames: 8\nkernel: {daemon: {low: 2, high: 8}}", "below the frames"},
      {"0", "frames: 8\nkernel: {daemon: {low: 2}}", "'low' and 'high'"},
      {"0..9w", "frames: 2\nwarmup: 5\nkernel: {swap: 0}", "within the warm-up"},
  }));
  CHECK_HAS(refusal_of("workload: {events: [" + events + "]}\npolicies: lru\n" + more), message);
}

}  // namespace pagelab
