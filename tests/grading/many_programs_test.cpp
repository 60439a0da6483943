// Hundreds of programs: right ones in many styles, and wrong ones that are mutations of those.
#include <fmt/format.h>
#include "support/words.hpp"
#include "tests/grading/class.hpp"

namespace pagelab {

TEST_CASE("No right program loses a mark, and no mistake that the inputs show is passed",
          "[long]") {
  const auto [policy, with_steps] = GENERATE(table<std::string, bool>({{"fifo", true},
                                                                       {"lru", false},
                                                                       {"clock", true},
                                                                       {"opt", false},
                                                                       {"opt", true},
                                                                       {"random", false},
                                                                       {"random", true}}));
  INFO(policy << (with_steps ? " with steps" : ""));

  const Class students;
  const std::string run =
      fmt::format("awk -v steps={:d} -v policy={} -f sim.awk", with_steps, policy);
  const std::string lab = fmt::format(
      R"(
workload: {{generator: zipf, pages: 12, length: 120, writes: 0.3}}
policies: {}
frames: 4
program:
  run: {} k={{frames}} {{trace}}
  reference: "{{address}} {{op}}\n"
  prints: ["page faults: {{faults}}", "hits: {{hits}}", "disk writes: {{writebacks}}", "{{_}} {{fault_rate:.1%}}"]
  {})",
      policy, run,
      with_steps ? "each_step: 'ref {page} {fault:hit/miss}'\n  each_eviction: 'evict {victim}'"
                 : "");

  students.out(
      fmt::format("python3 $SOURCE/tests/grading/make_class.py class 27 {}{}", policy, with_steps));
  const auto results = students.grades(lab, "--submission class/* --handout open")["results"];
  REQUIRE(results.size() == 54);

  // Under OPT and chance, output may differ and still be right. The count of faults tells more.
  const auto printed = [&, own = policy](const std::string& student) {
    const std::string filter = own == "opt" ? " | grep -i faults" : "";
    return students.out("cd class/" + student + "; " + run + " k=4 ../../open/sample1.in" + filter);
  };
  for (const auto& result : results) {
    const std::string student = result["student"];
    INFO(student << ": " << result["message"] << students.read("class/" + student + "/sim.awk"));
    if (student.starts_with("right")) {
      CHECK(result["passed"] == true);
    } else if (policy == "random" && student.starts_with("wrong-chance")) {
      CHECK(result["passed"] == false);
    } else if (policy != "random" && result["passed"] == true) {
      CHECK(printed(student) == printed("right-" + split(student, "-").back()));
    }
  }
}

}  // namespace pagelab
