#include "cli/work/work.hpp"
#include "grading/sheet.hpp"
#include "quiz/blank_sheet.hpp"
#include "quiz/moodle.hpp"

namespace pagelab {

bool write_quiz(const CommandLine& line, Console& console) {
  if (line.format == Format::json || line.format == Format::csv)
    fail_at(Place::called("--format"), "a quiz is markdown or latex");
  if (console.has_file(line.sheet) && is_filled_in(InputFile(line.sheet)))
    fail_at({line.sheet}, "this sheet has been filled in; remove it, or choose another name");

  const Scenario scenario = scenario_of(line, console);
  Outputs outputs(line, console.guard());
  const Experiment experiment = read_quiz_experiment(scenario, "quiz", console);
  const std::string student = experiment.quiz.student.value_or("");
  const std::vector<Question> questions = make_quiz(experiment, student);

  const auto written = [&](const std::string& path, bool with_answers) {
    const Document paper = quiz_paper(experiment, questions, with_answers);
    const bool as_latex = line.format == Format::latex || ending_of(path) == ".tex";
    return as_latex ? to_latex(paper, true) : to_markdown(paper);
  };
  outputs.write(line.key, written(line.key, true));
  outputs.write(line.sheet, blank_sheet(questions, student));

  if (!line.moodle.empty()) {
    outputs.write(line.moodle, moodle_xml(experiment, console));
  } else if (experiment.quiz.variants.value > 1) {
    console.notice(experiment.quiz.variants.place, "this has no effect without --moodle");
  }

  outputs.finish(written(line.output, false));
  return true;
}

}  // namespace pagelab
