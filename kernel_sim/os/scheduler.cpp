#include "kernel_sim/os/scheduler.hpp"

#include <algorithm>
#include <deque>
#include <map>

namespace pagelab {

namespace {

/// The ready processes, first come, first served. A suspended one keeps its place in the line.
class ReadyQueue {
 public:
  bool empty() const { return line_.empty() && suspended_.empty(); }
  void push(Pid pid) { line_.emplace(++tickets_, pid); }

  /// Takes the first that may run.
  std::optional<Pid> pop(const LoadControl& control) {
    while (!suspended_.empty() && control.is_active(suspended_.begin()->first)) {
      line_.emplace(suspended_.begin()->second, suspended_.begin()->first);
      suspended_.erase(suspended_.begin());
    }
    while (!line_.empty()) {
      const auto [ticket, pid] = *line_.begin();
      line_.erase(line_.begin());
      if (control.is_active(pid)) return pid;
      suspended_.emplace(pid, ticket);
    }
    return std::nullopt;
  }

 private:
  std::map<std::uint64_t, Pid> line_;
  std::map<Pid, std::uint64_t> suspended_;  // The lowest pid is resumed first.
  std::uint64_t tickets_ = 0;
};

class Scheduler {
 public:
  Scheduler(Simulation& simulation, const SchedulerConfig& config, const NextEvent& next,
            const std::function<void(const Reference&)>& tap)
      : simulation_(simulation),
        quantum_(config.quantum),
        next_(next),
        tap_(tap),
        control_(config.load_control, simulation.config().processes.size(), simulation.frames()) {
    for (std::size_t pid = 0; pid < simulation.config().processes.size(); ++pid)
      ready_.push(static_cast<Pid>(pid));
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
    for (std::uint64_t used = 0; used < quantum_;) {
      Reference event = next_(pid).value_or(Reference{.op = Op::exit});
      event.pid = pid;
      const bool needs_disk = execute(event);
      if (event.op == Op::exit) return control_.on_exit(pid);
      if (needs_disk) {
        timing_.waiting += disk_free_ - timing_.elapsed;
        return blocked_.push_back({pid, disk_free_});
      }
      used += event.is_access() ? 1 : 0;
    }
    wake();
    ready_.push(pid);
  }

  /// Spends the event's processor time, and queues its disk time. Returns whether it had any.
  bool execute(const Reference& event) {
    const std::uint64_t faults = simulation_.faults();
    tap_(event);
    simulation_.feed({&event, 1});
    if (event.is_access()) control_.on_access(event.pid, event.page, simulation_.faults() > faults);
    const Spent spent = simulation_.spent();
    timing_.elapsed += spent.cpu - std::exchange(timing_.cpu_busy, spent.cpu);
    const double disk = spent.disk - std::exchange(timing_.disk_busy, spent.disk);
    if (disk > 0) disk_free_ = std::max(disk_free_, timing_.elapsed) + disk;
    return disk > 0;
  }

  Simulation& simulation_;
  std::uint64_t quantum_;
  const NextEvent& next_;
  const std::function<void(const Reference&)>& tap_;
  LoadControl control_;
  ReadyQueue ready_;
  std::deque<Blocked> blocked_;  // In the disk's order.
  double disk_free_ = 0;
  Timing timing_;
};

}  // namespace

Timing run_timed(Simulation& simulation, const SchedulerConfig& config, const NextEvent& next,
                 const std::function<void(const Reference&)>& tap) {
  return Scheduler(simulation, config, next, tap).run();
}

}  // namespace pagelab
