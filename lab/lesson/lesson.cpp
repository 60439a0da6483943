#include "lab/lesson/lesson.hpp"

#include <set>
#include "lab/analyses/analyses.hpp"
#include "lab/lesson/named_figures.hpp"

namespace pagelab {
namespace {

constexpr std::size_t most_lesson_steps = 40;
constexpr std::size_t most_picks = 12;
constexpr std::size_t most_slider_values = 1000;

std::vector<Setting> steps_of(const Scenario& scenario) {
  const Setting lesson = scenario.settings()["lesson"];
  if (!lesson.given()) fail("this scenario has no 'lesson'");

  std::vector<Setting> steps = lesson.items();
  if (steps.size() > most_lesson_steps)
    fail_at(lesson.place(), "a lesson has at most {} steps", most_lesson_steps);
  return steps;
}

std::string title_of(const Setting& step, std::size_t index) {
  return step["title"].text_if_given().value_or(fmt::format("Step {}", index + 1));
}

/// `set` may be null.
std::vector<Override> changes_in(const Node* set) {
  if (set == nullptr) return {};
  if (set->kind != Node::Kind::map)
    fail_at(set->place, "expected keys and values, as in {{frames: 4, workload.pages: 9}}");

  std::vector<Override> changes;
  for (const Node& item : set->items)
    changes.push_back({.key = item.key, .value = "", .place = item.place, .node = item});
  return changes;
}

std::uint64_t nearest(const std::vector<std::uint64_t>& values, std::uint64_t wanted) {
  const auto distance = [&](std::uint64_t each) {
    return std::max(each, wanted) - std::min(each, wanted);
  };
  return std::ranges::min(values, {}, distance);
}

/// It starts at the scenario's own value.
Slider slider_of(const Setting& stated, const Scenario& scenario, const Dragged& dragged) {
  if (!stated["key"].given() || !stated["values"].given())
    fail_at(stated.place(), "a slider needs its 'key' and its 'values', such as 1..8");

  const std::string key = lower(stated["key"].text());
  Slider slider{key, stated["label"].text_if_given().value_or(key)};
  slider.values = stated["values"].numbers(most_slider_values);

  const NamedFigures figures(scenario);
  if (const Setting ceiling = stated["at_most"]; ceiling.given()) {
    const std::optional<std::uint64_t> most = figures.setting(lower(ceiling.text()));
    std::erase_if(slider.values, [&](std::uint64_t value) { return value > most.value_or(0); });
    if (!most || slider.values.empty())
      fail_at(ceiling.place(), "{} must be one number, and not below all the values",
              quote(ceiling.text()));
  }

  const std::uint64_t usual = figures.setting(key).value_or(slider.values.front());
  slider.value = nearest(slider.values, dragged.contains(key) ? dragged.at(key) : usual);
  return slider;
}

/// The scenario as a step and its sliders have it.
struct Staged {
  Scenario scenario;
  std::vector<Slider> sliders = {};
};

Staged staged(const Scenario& scenario, const Setting& step, const Dragged& dragged) {
  Staged stage{scenario.with(changes_in(step.node().find("set")))};
  for (const Setting& stated : step["sliders"].items()) {
    const Slider& slider = stage.sliders.emplace_back(slider_of(stated, stage.scenario, dragged));
    stage.scenario =
        stage.scenario.with({{slider.key, std::to_string(slider.value), stated.place()}});
  }
  return stage;
}

Answer answer_to(const Scenario& scenario, bool with_replays, Host& host) {
  return answer(scenario, analysis_for(scenario), {.with_replays = with_replays}, host);
}

/// A pick with a `set` of its own has its own run.
void add_pick(Node pick, const Scenario& scenario, const Findings& findings, NamedFigures& figures,
              Host& host) {
  if (pick.kind != Node::Kind::map)
    fail_at(pick.place, "a result is picked as in {{policy: lru, frames: 8}}");

  const std::vector<Override> changes = changes_in(pick.find("set"));
  std::erase_if(pick.items, [](const Node& item) { return item.key == "set"; });
  if (changes.empty()) return figures.add(pick.key, findings, pick);
  figures.add(pick.key, answer_to(scenario.with(changes), false, host).findings, pick);
}

NamedFigures figures_for(const Setting& step, const Scenario& scenario, const Findings& findings,
                         Host& host) {
  NamedFigures figures(scenario);
  figures.add(findings);

  const Node* picks = step.node().find("results");
  if (picks == nullptr) return figures;
  if (picks->kind != Node::Kind::map || picks->items.size() > most_picks)
    fail_at(picks->place, "expected up to {} names, as in {{big: {{frames: 8}}}}", most_picks);

  for (const Node& pick : picks->items) add_pick(pick, scenario, findings, figures, host);
  return figures;
}

/// Such as 12, 1.5, 5/2 or 0x1f.
bool is_number(std::string_view text) {
  if (text.starts_with("0x")) return made_of(text.substr(2), "0123456789abcdefABCDEF");
  return made_of(text, "0123456789.,/-") && std::ranges::any_of(text, is_digit);
}

void check_question(const LessonStep& step, const Setting& stated) {
  if (step.ask.empty() != step.answer.empty())
    fail_at(stated.place(), "give both 'ask' and 'answer', or neither");
  if (step.ask.empty()) return;

  const Place place = stated["answer"].place();
  if (step.choices.empty()) {
    if (!is_number(step.answer))
      fail_at(place, "{} is not a number, so give 'choices' too", quote(step.answer));
  } else if (!contains(step.choices, step.answer)) {
    fail_at(place, "{} is not one of the 'choices'", quote(step.answer));
  }
}

/// All pairings of the sliders' values, if they are few. Otherwise each value of each slider, with
/// the others at their start, and then the pairings of their ends.
std::set<Dragged> positions_of(const std::vector<Slider>& sliders) {
  constexpr double most_pairings = 200;
  double pairings = 1;
  for (const Slider& slider : sliders) pairings *= static_cast<double>(slider.values.size());

  std::set<Dragged> alone;
  std::set<Dragged> paired{{}};
  for (const auto& [key, label, values, start] : sliders) {
    for (const Dragged& others : std::exchange(paired, {})) {
      for (const std::uint64_t value : values) {
        Dragged position = others;
        position[key] = value;
        const bool is_end = value == values.front() || value == values.back();
        if (is_end || pairings <= most_pairings) paired.insert(position);
        if (pairings > most_pairings) alone.insert({{key, value}});
      }
    }
  }
  paired.merge(alone);
  return paired;
}

}  // namespace

Words lesson_titles(const Scenario& scenario) {
  Words titles;
  for (const Setting& step : steps_of(scenario)) titles.push_back(title_of(step, titles.size()));
  return titles;
}

Taught teach(const Scenario& scenario, std::size_t index, const Dragged& dragged, bool for_page,
             Host& host) {
  const std::vector<Setting> steps = steps_of(scenario);
  if (index >= steps.size()) fail("the lesson has only {} steps", steps.size());
  const Setting& stated = steps[index];

  LessonStep step;
  step.title = title_of(stated, index);
  step.show = stated["show"].text();
  step.chart = stated["chart"].count();
  step.at = stated["at"].count();

  const Staged stage = staged(scenario, stated, dragged);
  const bool shows_steps = !contains({"chart", "table", "nothing"}, step.show);
  Answer found = answer_to(stage.scenario, for_page && shows_steps, host);
  step.sliders = stage.sliders;

  const NamedFigures figures = figures_for(stated, stage.scenario, found.findings, host);
  for (const Setting& condition : stated["holds"].items())
    figures.require(condition.text(), condition.place());

  const auto filled = [&](const Setting& text) {
    return figures.filled(text.text(), text.place());
  };
  step.say = filled(stated["say"]);
  step.ask = filled(stated["ask"]);
  step.answer = filled(stated["answer"]);
  step.why = filled(stated["why"]);
  for (const Setting& choice : stated["choices"].items()) step.choices.push_back(filled(choice));

  check_question(step, stated);
  return {step, std::move(found)};
}

void try_every_position(const Scenario& scenario, std::size_t index, Host& host) {
  const Setting step = steps_of(scenario).at(index);

  // A slider that another one caps has all its values when that is at its top.
  Dragged tops;
  for (const Slider& slider : staged(scenario, step, {}).sliders) tops[slider.key] = UINT64_MAX;
  if (tops.empty()) return;

  for (const Dragged& position : positions_of(staged(scenario, step, tops).sliders)) {
    try {
      teach(scenario, index, position, false, host);
    } catch (const InputError& error) {
      Diagnostic failure = error.diagnostic();
      for (const Slider& slider : staged(scenario, step, position).sliders)
        failure.message += fmt::format("; the slider of {} is at {}", slider.key, slider.value);
      throw InputError(failure);
    }
  }
}

std::optional<std::string> conclusion_of(const Scenario& scenario, const Findings* whole,
                                         Host& host) {
  try {
    const Setting last = steps_of(scenario).back();
    if (!last["why"].given()) return std::nullopt;

    const Staged stage = staged(scenario, last, {});
    std::optional<Answer> own;
    if (whole == nullptr || last["set"].given() || last["sliders"].given())
      own = answer_to(stage.scenario, false, host);

    const NamedFigures figures =
        figures_for(last, stage.scenario, own ? own->findings : *whole, host);
    return figures.filled(last["why"].text(), last["why"].place());
  } catch (const InputError& error) {
    const Diagnostic& cause = error.diagnostic();
    host.notice(cause.place, "the lesson's answer is left out: " + cause.message);
    return std::nullopt;
  }
}

}  // namespace pagelab
