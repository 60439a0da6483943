#include "cli/work/work.hpp"
#include "lab/lesson/lesson.hpp"
#include "views/view.hpp"

namespace pagelab {

bool print_lesson(const CommandLine& line, Console& console) {
  if (line.format == Format::json || line.format == Format::csv)
    fail_at(Place::called("--format"), "a lesson is table, markdown or latex");

  const Scenario scenario = scenario_of(line, console);
  Outputs outputs(line, console.guard());
  Document out;
  if (const auto name = scenario.name()) out.heading(*name);
  if (const auto question = scenario.question()) out.paragraph(*question);

  const std::size_t steps = lesson_titles(scenario).size();
  for (std::size_t i = 0; i < steps; ++i) {
    const LessonStep step = teach(scenario, i, {}, false, console).step;
    try_every_position(scenario, i, console);
    show(step, out);
  }

  console.end_progress();
  outputs.finish(render(out, line.format.value_or(Format::table), terminal_for(line)));
  return true;
}

}  // namespace pagelab
