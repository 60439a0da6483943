#include "analysis/classic/problem.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>

#include "support/error.hpp"
#include "support/numbers.hpp"

namespace pagelab {

namespace {

struct Task {
  double release = 0;
  double length = 0;
  auto operator<=>(const Task&) const = default;
};
using Tasks = std::vector<Task>;

constexpr std::size_t most_tasks = 9;

/// The sum of completion times, when the tasks run whole and in this order.
double in_this_order(const Tasks& tasks) {
  double now = 0;
  double total = 0;
  for (const Task& task : tasks) total += now = std::max(now, task.release) + task.length;
  return total;
}

double offline(Tasks tasks) {
  std::ranges::sort(tasks);
  double best = in_this_order(tasks);
  while (std::ranges::next_permutation(tasks).found) best = std::min(best, in_this_order(tasks));
  return best;
}

/// Always runs the released task with the least time left. Returns each task's length with its
/// time of completion as its release, in order of completion.
Tasks shortest_first(const Tasks& tasks, bool preemptive) {
  std::vector<std::pair<Task, double>> waiting;  // With the time left.
  for (const Task& task : tasks) waiting.emplace_back(task, task.length);
  Tasks done;
  for (double now = 0; !waiting.empty();) {
    const auto next = std::ranges::min_element(waiting, {}, [&](const auto& entry) {
      return std::pair(std::max(now, entry.first.release), entry.second);
    });
    now = std::max(now, next->first.release);
    const double finish = now + next->second;
    double stop = finish;
    for (const auto& [task, left] : waiting) {
      if (preemptive && task.release > now) stop = std::min(stop, task.release);
    }
    next->second = finish - stop;
    now = stop;
    if (stop < finish) continue;
    done.push_back({now, next->first.length});
    waiting.erase(next);
  }
  return done;
}

Bout play(const Tasks& tasks, bool follow_preemptive) {
  Words words;
  for (const Task& task : tasks) words.push_back(fmt::format("{}+{}", task.release, task.length));
  const Tasks done = shortest_first(tasks, follow_preemptive);
  double total = 0;
  for (const Task& task : done) total += task.release;
  return {"tasks=" + join(words, " "), follow_preemptive ? in_this_order(done) : total,
          offline(tasks)};
}

std::vector<StrategyReport> solve_schedule(const Options& options) {
  Tasks tasks;
  for (const std::string& word :
       split(options.given("tasks") ? options.text("tasks") : "0+10 1+1 1+2", " ,")) {
    const Words parts = split(word, "+");
    if (parts.size() == 2) tasks.push_back({parse_real(parts[0]), parse_real(parts[1])});
    if (parts.size() != 2 || tasks.back().release < 0 || tasks.back().length <= 0)
      fail("a task is RELEASE+LENGTH, such as 0+10, not {}", quote(word));
  }
  if (tasks.empty() || tasks.size() > most_tasks) fail("give 1 to {} tasks", most_tasks);
  const auto report = [&](bool follow_preemptive, std::string name, std::string known) {
    const auto long_then_short = [&](std::uint64_t count) {
      Tasks hard(count, {1, 1});
      hard.front() = {0, 10'000};
      return play(hard, follow_preemptive);
    };
    return StrategyReport{std::move(name), play(tasks, follow_preemptive),
                          worst_of(1, most_tasks, long_then_short), std::move(known)};
  };
  return {report(false, "shortest first", "unbounded"),
          report(true, "order of preemptive completion", "2")};
}

}  // namespace

Problem schedule_problem() {
  return {"schedule",
          "Run tasks that arrive over time, each without a break, for the least sum of completion "
          "times.",
          {Option::text("tasks", "the input, as RELEASE+LENGTH; 0+10 1+1 1+2 unless given")},
          solve_schedule};
}

}  // namespace pagelab
