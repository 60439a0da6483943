#include "kernel_sim/os/allocation.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

namespace pagelab {

namespace {

/// Rounds each share down, but not to 0. Then the total is put right one frame at a time, where
/// rounding did the most harm.
std::vector<std::uint32_t> in_proportion(const std::vector<double>& weights, std::uint32_t frames) {
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  std::vector<std::uint32_t> shares;
  std::vector<double> owed;
  std::int64_t left = frames;
  for (const double weight : weights) {
    shares.push_back(std::max(1U, static_cast<std::uint32_t>(frames * weight / total)));
    owed.push_back(frames * weight / total - shares.back());
    left -= shares.back();
  }
  const int step = left > 0 ? 1 : -1;
  std::priority_queue<std::pair<double, std::int64_t>> harmed;  // The lower pid wins a tie.
  for (std::int64_t i = 0; i < std::ssize(shares); ++i) harmed.emplace(step * owed[i], -i);
  while (left != 0) {
    const auto [harm, minus_pid] = harmed.top();
    harmed.pop();
    if (step < 0 && shares[-minus_pid] == 1) continue;
    shares[-minus_pid] += static_cast<std::uint32_t>(step);
    harmed.emplace(harm - 1, minus_pid);
    left -= step;
  }
  return shares;
}

}  // namespace

std::vector<std::uint32_t> allocate(const OsConfig& config, std::uint32_t frames) {
  if (!config.local()) return {frames};
  const Place& place = config.allocation_place;
  const std::size_t count = config.processes.size();
  if (count == 0) fail_at(place, "local replacement needs the processes listed under 'processes'");
  if (count > frames)
    fail_at(place, "local replacement cannot give {} processes a frame each out of {} frames",
            count, frames);
  std::vector<double> weights;
  std::vector<std::uint32_t> stated;
  for (const ProcessSpec& process : config.processes) {
    if (config.allocation == Allocation::proportional && process.size == 0)
      fail_at(place, "process {} needs a 'size' or 'areas'", quote(process.name));
    if (config.allocation == Allocation::stated && process.frames == 0)
      fail_at(place, "process {} needs 'frames'", quote(process.name));
    weights.push_back(config.allocation == Allocation::equal ? 1
                                                             : static_cast<double>(process.size));
    stated.push_back(process.frames);
  }
  if (config.allocation != Allocation::stated) return in_proportion(weights, frames);
  const std::uint64_t total = std::accumulate(stated.begin(), stated.end(), std::uint64_t{0});
  if (total > frames)
    fail_at(place, "the processes' frames add up to {}, but there are {} frames", total, frames);
  return stated;
}

std::uint64_t least_frames(const KernelConfig& config) {
  std::uint64_t stated = 0;
  for (const ProcessSpec& process : config.os.processes) stated += process.frames;
  if (config.os.allocation != Allocation::stated) stated = 0;
  const std::uint64_t each = config.os.daemon ? config.os.daemon->high + 1 : 1;
  return std::max<std::uint64_t>(
      {1, config.start.preload.size(), each * config.os.pool_count(), stated});
}

}  // namespace pagelab
