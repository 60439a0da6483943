#include "tests/grading/class.hpp"

namespace pagelab {
namespace {

std::string memsim_lab(const std::string& workload, const std::string& policies) {
  return "workload: " + workload + "\npolicies: " + policies + R"(
frames: [4, 16]
program:
  run: ./memsim {trace} {frames} {policy}
  format: rw
  prints: ["reads: {faults}", "writes: {writebacks}"]
)";
}

std::vector<std::string> slips_in(const nlohmann::json& audit) {
  std::vector<std::string> slips;
  for (const auto& each : audit["missed"]) slips.push_back(each["slip"]);
  return slips;
}

}  // namespace

TEST_CASE("A strong lab misses no slip") {
  const auto audit =
      Class().grades(memsim_lab("{generator: zipf, pages: 50, length: 3000, writes: 0.3}",
                                "[fifo, lru, clock, opt, lfu]"),
                     "--audit");
  CHECK(audit["missed"].empty());
  for (const auto& policy : audit["results"]) CHECK(policy["slips_caught"] >= 14);
}

TEST_CASE("The audit names what a weak lab misses, and a workload that catches it") {
  const Class students;
  const auto weak =
      students.grades(memsim_lab("{generator: loop, pages: 20, length: 60}", "lru"), "--audit");
  CHECK(students.run("pagelab grade lab.yaml --audit").status == 1);
  CHECK_THAT(slips_in(weak),
             Catch::Matchers::Contains(std::vector<std::string>{
                 "the policy fifo", "a frame too few", "a dirty bit that survives a load"}));
  CHECK_HAS(students.run("pagelab grade lab.yaml --submission ada").err, "too weak");

  const std::string better = weak["missed"][0]["workload"];
  CHECK(slips_in(students.grades(memsim_lab("{generator: '" + better + "'}", "lru"), "--audit"))
            .empty());
}

TEST_CASE("A lab that its own output would fail is refused") {
  const Class students;
  students.write("lab.yaml",
                 "{workload: {refs: 1 2}, policies: lru, frames: 2, program: {run: sim, prints: "
                 "'{faults}{hits}'}}");
  for (const char* how : {"--audit", "--submission ada"})
    students.refuses(std::string("pagelab grade lab.yaml ") + how,
                     "prints just what these lines say");
}

TEST_CASE("A hint names the mistake in a real program") {
  const auto [policy, old, changed,
              hint] = GENERATE(table<std::string, std::string, std::string, std::string>({
      {"clock", "hand = (f + 1) % k", "hand = f", "a hand that stays at its victim"},
      {"lru", "else last", "else if (!write[t]) last", "a write that does not refresh"},
      {"lru", "dirty[f] = 0; ", "", "a dirty bit that survives a load"},
      {"fifo", "if (write[t]) dirty", "if (write[t] && miss) dirty", "a hit that does not dirty"},
      {"fifo", "if (write[t]) dirty", "if (write[t] && !miss) dirty",
       "a fault that does not dirty"},
      {"fifo", "if (write[t]) dirty[f] = 1", "dirty[f] = write[t]", "a read that cleans"},
      {"fifo", "int($1 / 4096)", "$1", "each address taken for a page"},
  }));
  const Class students;
  students.out("python3 $SOURCE/tests/grading/make_class.py class 1 1");
  std::string program = students.read("class/right-0/sim.awk");
  students.write("ada/sim.awk", program.replace(program.find(old), old.size(), changed));
  CHECK_HAS(students.message(
                "workload: {generator: zipf, pages: 12, length: 200, writes: 0.3}\npolicies: " +
                policy + R"(
frames: 4
program:
  run: awk -v k={frames} -v policy={policy} -f sim.awk
  reference: "{address} {op}\n"
  prints: ["page faults: {faults}", "disk writes: {writebacks}"])"),
            hint);
}

TEST_CASE("A constant is told of no slip") {
  const Class students;
  const std::string lab =
      "workload: {generator: zipf, pages: 20, length: 500}\nframes: 8\nprogram: {run: sh sim.sh, "
      "prints: '{faults}'}\n";
  students.write("lab.yaml", lab);
  students.write(
      "ada/sim.sh",
      "echo " + students.results("pagelab run lab.yaml --policy clock")[0]["faults"].dump());
  CHECK(students.message(lab + "policies: lru").find("would be right") == std::string::npos);
}

}  // namespace pagelab
