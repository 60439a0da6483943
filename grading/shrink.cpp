#include "grading/shrink.hpp"
#include "grading/own_trace.hpp"

#include <chrono>

namespace pagelab {
namespace {

class Shrinker {
 public:
  Shrinker(RunSpec failing, const std::function<bool(const RunSpec&)>& fails, double seconds)
      : best_(std::move(failing)), fails_(fails), seconds_(seconds) {}

  RunSpec search() {
    for (const std::uint32_t frames : {2U, 4U, 8U}) try_frames(frames);
    keep_shortest_start();
    if (best_.only_starts) return best_;

    for (std::size_t stretch = size() / 2; stretch > 1; stretch /= 2) drop_stretches(stretch);
    while (drop_stretches(1) || try_frames(best_.frames - 1)) {
    }
    return best_;
  }

 private:
  using Clock = std::chrono::steady_clock;

  std::size_t size() const { return best_.events->size(); }
  bool has_time() const {
    constexpr int most_attempts = 400;
    return attempts_ < most_attempts &&
           Clock::now() - started_ < std::chrono::duration<double>(seconds_);
  }

  bool adopt(RunSpec smaller) {
    const bool fails = has_time() && fails_(smaller);
    ++attempts_;
    if (fails) best_ = std::move(smaller);
    return fails;
  }

  bool try_frames(std::uint32_t frames) {
    RunSpec smaller = best_;
    smaller.frames = frames;
    return frames < best_.frames && can_have(frames, best_.policy, best_.config) && adopt(smaller);
  }

  /// Forks and mappings stay, since later events need them.
  bool try_without(std::size_t start, std::size_t end) {
    std::vector<Reference> kept;
    for (std::size_t i = 0; i < size(); ++i) {
      const Reference& event = (*best_.events)[i];
      if (i < start || i >= end || event.op == Op::fork || event.is_area_call())
        kept.push_back(event);
    }
    if (kept.size() == size() || std::ranges::none_of(kept, &Reference::is_access)) return false;

    return adopt(best_.on(std::move(kept)));
  }

  /// Most mistakes show early, and a short run is a quick one.
  void keep_shortest_start() {
    constexpr std::size_t shortest = 8;
    for (std::size_t length = shortest; length < size() && has_time(); length *= 2) {
      // One of the two may end inside a record of the course's trace.
      if (!adopt(best_.first(length)) && best_.traces && !best_.traces->empty())
        adopt(best_.first(length + 1));
    }
  }

  bool drop_stretches(std::size_t length) {
    const std::size_t before = size();
    for (std::size_t start = 0; start < size() && has_time();) {
      if (!try_without(start, start + length)) start += length;
    }
    return size() < before;
  }

  RunSpec best_;
  const std::function<bool(const RunSpec&)>& fails_;
  double seconds_;
  int attempts_ = 0;
  Clock::time_point started_ = Clock::now();
};

}  // namespace

RunSpec shrunk(RunSpec failing, const std::function<bool(const RunSpec&)>& fails, double seconds) {
  return Shrinker(std::move(failing), fails, seconds).search();
}

}  // namespace pagelab
