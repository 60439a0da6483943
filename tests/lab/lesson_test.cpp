#include "lab/lesson/lesson.hpp"

#include <regex>

#include "tests/lab/asking.hpp"
#include "tests/shell.hpp"

namespace pagelab {
namespace {

const std::string textbook_start =
    "workload: {refs: 7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1}\npolicies: [fifo, lru]\nframes: 3\n";

LessonStep first_step(const std::string& step, const Dragged& dragged = {}) {
  TestHost host;
  const Scenario scenario = Scenario::parse(textbook_start + "lesson:\n  - " + step, "s.yaml");
  return teach(scenario, 0, dragged, false, host).step;
}

std::vector<Embedded> general_labs() {
  std::vector<Embedded> all = labs();
  std::erase_if(all, [](const Embedded& lab) { return contains(names_of(courses()), lab.name); });
  return all;
}

}  // namespace

TEST_CASE("A lesson's figures come from the engine") {
  CHECK(first_step("say: '{faults} {lru.faults} {scenario.frames*2} {lru.faults < faults:no/yes}'")
            .say == "15 12 6 yes");
  CHECK(first_step("{say: '{faults} {steps.5.victim}', set: {policies: lru, steps: true}}").say ==
        "12 1");
  CHECK(first_step(
            "{say: '{big.faults}', set: {frames: 3..4}, results: {big: {policy: lru, frames: 4}}}")
            .say == "8");
  CHECK(first_step("{say: '{o.faults} {faults}', results: {o: {set: {policies: opt}}}}").say ==
        "9 15");
  CHECK(first_step("{say: '{policy} {opt.faults}', set: {policies: null}}").say == "fifo 9");
}

TEST_CASE("Sliders move the figures, and keep to their values") {
  const std::string step =
      "{say: '{frames} {opt_frames} {lru.faults}', set: {opt_frames: 3}, sliders: [{key: frames, "
      "values: 2..5},"
      " {key: opt_frames, values: 1..5, at_most: frames}]}";
  CHECK(first_step(step).say == "3 3 12");
  CHECK(first_step(step, {{"frames", 4}, {"opt_frames", 1}}).say == "4 1 8");
  CHECK(first_step(step, {{"frames", 99}}).say == "5 3 7");
  CHECK(first_step(step, {{"frames", 2}}).sliders[1].values == Counts{1, 2});
}

TEST_CASE("A mistake in a lesson is refused with its line") {
  const auto [step, error] = GENERATE(table<std::string, std::string>({
      {"say: '{fauls}'",
       "s.yaml:5: lesson.say: unknown placeholder 'fauls'; did you mean 'faults'"},
      {"sya: x", "did you mean 'say'"},
      {"ask: x", "both 'ask' and 'answer'"},
      {"{ask: x, answer: lots}", "not a number"},
      {"{ask: x, answer: c, choices: [a, b]}", "not one of the 'choices'"},
      {"set: {frams: 2}", "did you mean 'frames'"},
      {"set: 4", "expected keys and values"},
      {"results: {a: {frames: 9}}", "no result matches"},
      {"sliders: {key: frames}", "needs its 'key' and its 'values'"},
      {"set: {policies: mine.py}", "only grade loads one"},
  }));
  const std::string text = step;
  CHECK_HAS(error_of([&] { first_step(text); }), error);
}

TEST_CASE("What a step says holds is tried at every value of its sliders") {
  const auto tried = [](const std::string& step) {
    TestHost host;
    const std::string yaml =
        "workload: {refs: 1 2 3 4 1 2 5 1 2 3 4 5}\npolicies: fifo\nframes: 2\n";
    try_every_position(Scenario::parse(yaml + "lesson: [{" + step + "}]", "s.yaml"), 0, host);
  };
  const std::string k = "{key: frames, values: 1..6}";
  const std::string h = "{key: opt_frames, values: 1..6, at_most: frames}";

  CHECK_NOTHROW(tried("holds: faults >= 5, sliders: " + k));
  CHECK_HAS(error_of([&] { tried("holds: [hits < 9, faults != 10], sliders: " + k); }),
            "'faults != 10' does not hold: faults is 10; the slider of frames is at 4");
  CHECK_HAS(error_of([&] { tried("holds: opt_frames != 4, sliders: [" + k + ", " + h + "]"); }),
            "the slider of opt_frames is at 4");
  CHECK_HAS(error_of([&] { tried("holds: frames != 77, sliders: {key: frames, values: 1..300}"); }),
            "frames is 77");
  CHECK_HAS(error_of([&] { tried("holds: falts > 0, sliders: " + k); }), "faults");
}

TEST_CASE("Every lab's lesson holds wherever its sliders are") {
  for (const Embedded& lab : general_labs()) {
    if (lab.name == "policy-cost") continue;  // It measures time, and the labs' own test runs it.
    CAPTURE(lab.name);
    TestHost host;
    const Scenario scenario = Scenario::parse(std::string(lab.text), lab.name);

    std::size_t questions = 0;
    for (std::size_t i = 0; i < lesson_titles(scenario).size(); ++i) {
      const LessonStep step = teach(scenario, i, {}, true, host).step;
      questions += step.ask.empty() ? 0 : 1;
      try_every_position(scenario, i, host);
    }
    CHECK(questions > 0);
    CHECK(host.notices.empty());
    CHECK(host.warnings().empty());
  }
}

TEST_CASE("No built-in lesson has a typed figure") {
  const std::regex placeholders_and_formulas(R"(\{[^}]*\}|[+−] 1|2h|O\(1\)|0x)");
  for (const Embedded& lab : general_labs()) {
    const Scenario scenario = Scenario::parse(std::string(lab.text), lab.name);
    REQUIRE(scenario.settings()["lesson"].given());

    for (const Setting& step : scenario.settings()["lesson"].items()) {
      const std::string text =
          step["say"].text() + step["ask"].text() + step["answer"].text() + step["why"].text();
      CAPTURE(lab.name, text);
      CHECK(
          std::ranges::none_of(std::regex_replace(text, placeholders_and_formulas, ""), is_digit));
    }
  }
}

TEST_CASE("A lab ends with its answer, unless it was changed") {
  const Shell shell;
  CHECK_HAS(shell.out("pagelab run hk | tail -n 6"), "47 frames to match OPT with 16");
  CHECK(shell.out("pagelab run hk --frames 20").find("The answer") == std::string::npos);
  CHECK_HAS(shell.out("pagelab lesson textbook"), "It is: 12");

  shell.out(
      "for i in 1 2; do pagelab run loop --shard $i/2 -o $i.json; done\n"
      "diff <(pagelab merge 1.json 2.json) <(pagelab run loop)");

  shell.write("lab.yaml", textbook_start + "lesson: {why: '{clock.faults}'}");
  CHECK_HAS(shell.out("pagelab run lab.yaml 2>&1"), "the lesson's answer is left out");

  shell.write("lab.yaml", textbook_start + "lesson: {sliders: {key: frames, values: 0..5}}");
  shell.refuses("pagelab lesson lab.yaml", "lab.yaml:4");
}

}  // namespace pagelab
