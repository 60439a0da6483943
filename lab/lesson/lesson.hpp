// A scenario's lesson. Each step changes the scenario, runs it, and fills its text in.
#pragma once

#include <map>

#include "lab/answer.hpp"
#include "lab/records/lesson_step.hpp"

namespace pagelab {

/// Where the reader has put the sliders, by key.
using Dragged = std::map<std::string, std::uint64_t>;

struct Taught {
  LessonStep step;
  Answer found;
};

/// One for each step. It is an error if there is no lesson.
Words lesson_titles(const Scenario& scenario);

/// Steps count from 0. With `for_page`, the answer has the replays that the picture needs.
Taught teach(const Scenario& scenario, std::size_t step, const Dragged& dragged, bool for_page,
             Host& host);

/// Throws now what a reader would meet at some position of the sliders of a step.
void try_every_position(const Scenario& scenario, std::size_t step, Host& host);

/// The `why` of the last step, which answers the lab's question. `whole` is all that the scenario
/// itself gives, or null. If it cannot be filled in, there is a notice in its place.
std::optional<std::string> conclusion_of(const Scenario& scenario, const Findings* whole,
                                         Host& host);

}  // namespace pagelab
