#include "kernel_sim/os/scheduler.hpp"

#include <algorithm>
#include <deque>

namespace pagelab {

namespace {

/// The ready processes, first come, first served. A suspended one keeps its place in the line.
class ReadyQueue {
 public:
  explicit ReadyQueue(std::size_t processes) : places_(processes) {}

  bool empty() const { return !places_.total().is_taken(); }
  void push(Pid pid) { places_.set(raw(pid), {++tickets_, pid}); }

  /// Takes the first that may run.
  std::optional<Pid> pop(const LoadControl& control) {
    const PlaceInLine first = places_.first(control.first_suspended());
    if (!first.is_taken()) return std::nullopt;
    places_.set(raw(first.pid), {});
    return first.pid;
  }

 private:
  struct PlaceInLine {
    std::uint64_t ticket = UINT64_MAX;
    Pid pid{};

    bool is_taken() const { return ticket != UINT64_MAX; }
    /// The earlier one.
    PlaceInLine operator+(PlaceInLine other) const { return ticket < other.ticket ? *this : other; }
  };

  PrefixTree<PlaceInLine> places_;  // By pid.
  std::uint64_t tickets_ = 0;
};

class Scheduler {
 public:
  Scheduler(Simulation& simulation, const SchedulerConfig& config, const NextEvents& next,
            const std::function<void(Batch)>& tap)
      : simulation_(simulation),
        quantum_(config.quantum),
        next_(next),
        tap_(tap),
        control_(config.load_control, simulation.config().os.processes.size(), simulation.frames()),
        upcoming_(simulation.config().os.processes.size()),
        ready_(upcoming_.size()) {
    for (std::size_t pid = 0; pid < upcoming_.size(); ++pid) ready_.push(static_cast<Pid>(pid));
  }

  Timing run() {
    while (!ready_.empty() || !blocked_.empty()) {
      wake();
      control_.decide();
      if (const std::optional<Pid> pid = ready_.pop(control_)) {
        take_turn(*pid);
      } else {
        timing_.elapsed = blocked_.front().until;  // The processor idles.
      }
    }
    timing_.elapsed = std::max(timing_.elapsed, disk_free_);
    timing_.suspensions = control_.suspensions();
    return timing_;
  }

 private:
  struct Blocked {
    Pid pid;
    double until;
  };

  void wake() {
    for (; !blocked_.empty() && blocked_.front().until <= timing_.elapsed; blocked_.pop_front())
      ready_.push(blocked_.front().pid);
  }

  void take_turn(Pid pid) {
    const Reference exit{.pid = pid, .op = Op::exit};
    Batch& upcoming = upcoming_[raw(pid)];
    const std::uint64_t last = accesses() + quantum_;

    while (accesses() < last) {
      if (simulation_.is_killed(pid)) return control_.on_exit(pid);
      if (upcoming.empty()) {
        upcoming = next_(pid);
        simulation_.prefetch(upcoming);
      }
      if (upcoming.empty()) upcoming = {&exit, 1};

      const Batch done =
          execute(upcoming.first(std::min<std::uint64_t>(upcoming.size(), last - accesses())));
      upcoming = upcoming.subspan(done.size());
      const std::optional<double> awake = spend_time();

      if (done.back().op == Op::exit) return control_.on_exit(pid);
      if (awake) {
        timing_.waiting += *awake - timing_.elapsed;
        return blocked_.push_back({pid, *awake});
      }
    }

    wake();
    ready_.push(pid);
  }

  std::uint64_t accesses() const { return simulation_.totals().of(Event::access); }

  /// Runs events up to the first that may need the disk, and returns those.
  Batch execute(Batch events) {
    const std::uint64_t faults = simulation_.totals().of(Event::fault);
    const Batch done = events.first(simulation_.feed_to_trap(events));

    if (tap_) tap_(done);
    if (done.front().is_access())
      control_.on_accesses(done, simulation_.totals().of(Event::fault) - faults);
    return done;
  }

  /// Spends the processor's time for what has run, and queues the disk's: the process's own, and
  /// then the daemon's. Returns when its own is over, if it has any.
  std::optional<double> spend_time() {
    const Spent spent = simulation_.spent();
    timing_.elapsed += spent.cpu - std::exchange(timing_.cpu_busy, spent.cpu);
    const double disk = spent.disk - std::exchange(timing_.disk_busy, spent.disk);
    const double background = spent.background - std::exchange(background_, spent.background);

    if (disk > 0) disk_free_ = std::max(disk_free_, timing_.elapsed) + disk;
    constexpr double rounding = 1e-6;
    return disk > background * (1 + rounding) ? std::optional(disk_free_ - background)
                                              : std::nullopt;
  }

  Simulation& simulation_;
  std::uint64_t quantum_;
  const NextEvents& next_;
  const std::function<void(Batch)>& tap_;
  LoadControl control_;
  std::vector<Batch> upcoming_;  // For each process.
  ReadyQueue ready_;
  std::deque<Blocked> blocked_;  // In the disk's order.
  double disk_free_ = 0;
  double background_ = 0;
  Timing timing_;
};

}  // namespace

Timing run_timed(Simulation& simulation, const SchedulerConfig& config, const NextEvents& next,
                 const std::function<void(Batch)>& tap) {
  return Scheduler(simulation, config, next, tap).run();
}

}  // namespace pagelab
