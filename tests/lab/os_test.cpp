#include "tests/shell.hpp"

namespace pagelab {

TEST_CASE("A page comes from its file or from swap or from zeros and each event has its cost") {
  const Shell shell;
  shell.write("s.yaml", R"(
processes:
  - areas: [{pages: 0..1}, {pages: 2..2, file: true}, {pages: 3..3, writable: false}]
workload: {events: [0w 2w 3w 9 0 1 2w, exit]}
kernel: {costs: {access: 1, swap_out: 10, file_out: 100, segv: 1000}}
policies: fifo
frames: 1
)");
  const auto result = shell.results("pagelab run s.yaml")[0];
  for (const auto& [field, count] : {std::pair{"zeros", 3},
                                     {"swap_outs", 1},
                                     {"swap_ins", 1},
                                     {"file_ins", 2},
                                     {"file_outs", 2},
                                     {"segv", 1},
                                     {"segprot", 1},
                                     {"maps", 6},
                                     {"unmaps", 6}}) {
    CAPTURE(field);
    CHECK(result["processes"][0][field] == count);
  }
  CHECK(result["cost"] == 7 + 10 + 200 + 1000);
}

TEST_CASE("Values come from the backing store which is never written") {
  const Shell shell;
  shell.write("store", "ab\xFF-");
  const auto steps = shell.results(
      "pagelab run --set 'workload.events=[write 1 7, read 2, read 1, read 0]' --page-size 2 "
      "--frames 1 --policy lru --set kernel.backing_store=store --steps")[0]["steps"];
  CHECK(steps[1]["value"] == -1);
  CHECK(steps[2]["value"] == 7);
  CHECK(steps[3]["value"] == 'a');
  CHECK(shell.read("store") == "ab\xFF-");
}

TEST_CASE("A faulting process waits for the disk while another runs") {
  const Shell shell;
  shell.write("s.yaml", R"(
processes: {areas: {pages: 0..9, file: true}, workload: {refs: 0 0 0}}
copies: 2
kernel: {schedule: timed, costs: {access: 1, file_in: 10}}
policies: lru
frames: 2
opt_frames: 2
)");
  // The disk serves the two faults from 1 to 21, and the second process then needs 2 more.
  const auto result = shell.results("pagelab run s.yaml")[0];
  CHECK(result["elapsed"] == 23);
  CHECK(std::abs(result["cpu_utilization"].get<double>() - 6.0 / 23) < 1e-9);
  CHECK(result["opt_order"] == "as scheduled under lru");
}

TEST_CASE("Local replacement shields a process from another") {
  const Shell shell;
  shell.write("s.yaml", R"(
processes:
  - workload: {generator: loop, pages: 2, length: 100}
  - workload: {generator: scan, length: 100}
kernel: {quantum: 10}
policies: lru
frames: 4
)");
  CHECK(shell.results("pagelab run s.yaml")[0]["processes"][0]["faults"] == 20);
  CHECK(shell.results("pagelab run s.yaml --set kernel.scope=local")[0]["processes"][0]["faults"] ==
        2);
}

TEST_CASE("Load control by fault frequency also cures thrashing") {
  const Shell shell;
  const std::string command =
      "pagelab run load-control --set copies=10 --set kernel.load_control.by=";
  CHECK(shell.results(command + "none")[0]["cpu_utilization"] < 0.25);
  CHECK(shell.results(command + "pff")[0]["cpu_utilization"] > 0.55);
}

TEST_CASE("Named layouts split an address as the hardware does") {
  const Shell shell;
  const auto indexes = [&](const std::string& flags) {
    std::vector<int> values;
    const auto results =
        shell.results("pagelab translate --addresses 0x40201005 --set mmu.levels=" + flags);
    for (const auto& field : results[0]["fields"]) values.push_back(field["value"]);
    return values;
  };
  CHECK(indexes("x86-32") == std::vector{256, 513, 5});
  CHECK(indexes("sv39") == std::vector{1, 1, 1, 5});
  CHECK(indexes("x86-64") == std::vector{0, 1, 1, 1, 5});
  CHECK(indexes("x86-64 --page-size 2MiB") == std::vector{0, 1, 1, 0x1005});
}

}  // namespace pagelab
