#include "analysis/speed/stopwatch.hpp"

#include <algorithm>
#include <chrono>

#include "support/system.hpp"

namespace pagelab {
namespace {

double seconds_now() {
  const auto since_start = std::chrono::steady_clock::now().time_since_epoch();
  return std::chrono::duration<double>(since_start).count();
}

/// In batches, as a run would. A plug-in's process may lag behind, so this waits for it.
void feed_all(Simulation& simulation, Batch events, const PolicyKind& kind) {
  while (!events.empty()) {
    const Batch batch = events.first(std::min(events.size(), Source::batch_size));
    simulation.feed(batch);
    events = events.subspan(batch.size());
  }
  if (kind.wait) kind.wait();
}

Lap time_one_repeat(const TimedJob& job) {
  constexpr double enough_timed = 0.01;
  constexpr double enough_in_all = 0.05;  // For a job that is mostly setting up.
  const double start = seconds_now();

  Lap sum;
  while (sum.seconds == 0 ||
         (sum.seconds < enough_timed && seconds_now() < start + enough_in_all)) {
    const Lap lap = time_once(job);
    sum.seconds += lap.seconds;
    sum.references += lap.references;
    sum.faults += lap.faults;
  }
  return sum;
}

}  // namespace

Lap time_once(const TimedJob& job) {
  Simulation simulation(job.config, job.policy, job.frames, job.seed, job.futures);
  const Batch warm_up = first_accesses(job.events, job.config.counting.warmup);
  feed_all(simulation, warm_up, *job.policy.kind);

  const double start = seconds_now();
  feed_all(simulation, job.events.subspan(warm_up.size()), *job.policy.kind);
  const double seconds = seconds_now() - start;

  const RunResult result = simulation.finish();
  return {seconds, static_cast<double>(result.references), static_cast<double>(result.faults)};
}

std::vector<Lap> time_repeats(const TimedJob& job) {
  constexpr std::size_t count = 5;
  std::vector<Lap> repeats(count);
  for (Lap& repeat : repeats) repeat = time_one_repeat(job);
  return repeats;
}

Measured measured_over(const std::vector<Lap>& repeats,
                       const std::function<double(const Lap&)>& figure) {
  std::vector<double> values(repeats.size());
  std::ranges::transform(repeats, values.begin(), figure);
  std::ranges::sort(values);
  return {values[values.size() / 2], values.front(), values.back()};
}

std::vector<Reference> unpacked(const Recording& recording) {
  const std::uint64_t room = available_memory() / sizeof(Reference);
  if (recording.size() > room)
    throw IoError(
        fmt::format("a benchmark holds the whole trace in memory, and only about its "
                    "first {} references fit",
                    room));

  std::vector<Reference> events;
  events.reserve(recording.size());
  for (const auto source = recording.open(); const Batch& batch : *source)
    events.insert(events.end(), batch.begin(), batch.end());
  return events;
}

}  // namespace pagelab
