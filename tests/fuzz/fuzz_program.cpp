// A lab's `program` section, a line "---", and what a student's program printed. Any such text must
// give a finding or an error.
#include "grading/program/judge.hpp"
#include "grading/program/lab.hpp"
#include "grading/program/output.hpp"
#include "support/io/clean_text.hpp"
#include "tests/fuzz/refusing.hpp"

namespace pagelab {
namespace {

void match_output(const std::string& text) {
  const std::size_t cut = std::min(text.find("---\n"), text.size());
  const std::string yaml =
      "workload: {refs: 1 2w 3 1 4}\npolicies: [fifo, opt]\nframes: 2\nprogram:\n" +
      clean_text(text.substr(0, cut));

  Host host;
  const auto lab = read_program_lab(Scenario::parse(yaml, "fuzz"), {}, host);
  handout_of(*lab, host);

  const Output output(std::string_view(text).substr(cut));
  for (const PlannedCheck& check : lab->plan) judged(output, *check.task, lab->program);
}

}  // namespace
}  // namespace pagelab

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  pagelab::allowing_refusal([&] { pagelab::match_output({data, data + size}); });
  return 0;
}
