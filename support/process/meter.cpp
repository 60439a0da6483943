#include "support/process/meter.hpp"

#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/process/paths.hpp"
#include "support/process/process_table.hpp"

namespace pagelab {
namespace {

/// The holes of a sparse file take none.
std::uint64_t disk_taken_by(const std::string& path) {
  constexpr std::uint64_t block_size = 512;
  struct stat status{};
  if (lstat(path.c_str(), &status) != 0) return 0;

  std::uint64_t bytes = static_cast<std::uint64_t>(status.st_blocks) * block_size;
  if (!S_ISDIR(status.st_mode)) return bytes;
  for (const std::filesystem::path& entry : entries_of(path)) bytes += disk_taken_by(entry);
  return bytes;
}

template <class Items, class Measure>
auto sum_over(const Items& items, const Measure& measure) {
  decltype(measure(items.front())) sum = 0;
  for (const auto& item : items) sum += measure(item);
  return sum;
}

double seconds_of_reaped_children() {
  rusage usage{};
  getrusage(RUSAGE_CHILDREN, &usage);
  return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
         static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

bool take_more_than(std::uint64_t bytes, const std::vector<Process>& processes) {
  const auto by = [&](std::uint64_t (*measure)(int)) {
    return sum_over(processes, [&](const Process& each) { return measure(each.id); }) > bytes;
  };
  // A fork or an exit in the middle of a sum shifts the shares, so it is taken twice.
  return by(resident_bytes) && by(proportional_bytes) && by(proportional_bytes);
}

}  // namespace

Meter::Meter(const Job& job, int reader)
    : limits_(*job.limits),
      folders_(job.own_folders()),
      reader_(reader),
      disk_before_(sum_over(folders_, disk_taken_by)),
      machines_threads_(count_threads()) {}

/// A close look reads a file for each process of the machine, so it must be rare. But processes
/// that multiply cannot wait for the next.
std::optional<Ending::Kind> Meter::look() {
  constexpr Seconds between_close_looks{0.1};
  const std::uint64_t threads = count_threads();
  const bool multiply = threads > machines_threads_ + Limits::processes;
  if (!multiply && Clock::now() - looked_ < between_close_looks) return std::nullopt;

  machines_threads_ = threads;
  return look_closely();
}

std::optional<Ending::Kind> Meter::look_closely() {
  constexpr double wall_factor = 3;
  constexpr double wall_factor_if_busy = 50;
  const std::vector<Process> processes = descendants();
  if (sum_over(processes, [](const Process& each) { return each.threads; }) > Limits::processes)
    return Ending::Kind::too_many_processes;

  // To wait for a processor, or for pagelab, is no fault of the job's.
  const auto is_awake = [](const Process& each) {
    return each.is_runnable || has_runnable_thread(each.id);
  };
  const Clock::time_point now = Clock::now();
  if (std::ranges::none_of(processes, is_awake) && !is_runnable(getppid(), reader_))
    asleep_ += now - looked_;
  looked_ = now;

  const double used = seconds_of_reaped_children() +
                      sum_over(processes, [](const Process& each) { return each.seconds; });
  if (used > limits_.seconds || used + asleep_.count() > wall_factor * limits_.seconds ||
      now - started_ >
          Seconds(std::min(wall_factor_if_busy * limits_.seconds, limits_.wall_seconds)))
    return Ending::Kind::out_of_time;

  if (take_more_than(limits_.memory, processes)) return Ending::Kind::out_of_memory;
  if (fills_disk()) return Ending::Kind::too_much_output;
  return std::nullopt;
}

std::optional<Ending::Kind> Meter::last_look() const {
  if (seconds_of_reaped_children() > limits_.seconds) return Ending::Kind::out_of_time;
  if (fills_disk()) return Ending::Kind::too_much_output;
  return std::nullopt;
}

bool Meter::fills_disk() const {
  return sum_over(folders_, disk_taken_by) > disk_before_ + limits_.disk();
}

}  // namespace pagelab
