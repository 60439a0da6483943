// A scenario, a line "---", and an answer sheet. Any such text must give papers and grades between
// 0 and 1, or an error.
#include "grading/grade.hpp"
#include "grading/sheet.hpp"
#include "quiz/moodle.hpp"
#include "support/io/clean_text.hpp"
#include "tests/fuzz/refusing.hpp"

namespace pagelab {
namespace {

struct SheetHost final : Host {
  std::string sheet;

  bool has_file(const std::string& path) override { return path == "sheet"; }
  InputFile open(const std::string& path) override {
    return has_file(path) ? InputFile(path, sheet) : Host::open(path);
  }
};

void examine(const std::string& text) {
  const std::size_t cut = text.find("---\n");
  SheetHost host;
  if (cut != std::string::npos) host.sheet = text.substr(cut + 4);
  is_filled_in(host.open("sheet"));

  const Scenario scenario = Scenario::parse(clean_text(text.substr(0, cut)), "fuzz");
  const Experiment experiment = read_quiz_experiment(scenario, "quiz", host);
  if (experiment.quiz.variants.value * experiment.quiz.exercises > 2) return;  // It is only slow.
  to_latex(quiz_paper(experiment, make_quiz(experiment, ""), true), true);
  const Intake intake{handins_of_files({"sheet"})};
  const Assignment sheets = sheet_assignment(scenario, intake, host);
  for (const GradeRecord& check :
       grades_of(mark_all(sheets, intake.handins, host), sheets, host).results) {
    if (check.score < 0 || check.score > 1 || (check.passed && check.score != 1)) std::abort();
  }
  moodle_xml(experiment, host);
}

}  // namespace
}  // namespace pagelab

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  pagelab::allowing_refusal([&] { pagelab::examine({data, data + size}); });
  return 0;
}
