// The input of a check, and the reference's answers to it.
#pragma once

#include <any>
#include <list>
#include <typeindex>

#include "analysis/slips/slips.hpp"
#include "lab/records/runs.hpp"
#include "support/lazy.hpp"

namespace pagelab {

/// What is known of the counts that chance gives on an input.
enum class Odds : std::uint8_t {
  unknown,
  bell,  // They are sums of many small parts, so they have no long tail.
  any,   // They do not matter: any that a real run can have will do.
};

class OwnTrace;

/// All that settles a run. It is cheap to copy, so a smaller or a mistaken one is a changed copy.
struct RunSpec {
  std::shared_ptr<const std::vector<Reference>> events;
  std::shared_ptr<const Legend> legend;
  KernelConfig config;
  PolicyChoice policy = {};
  std::uint32_t frames = 0;
  Seed seed{};
  std::uint32_t opt_frames = 0;  // As in Matchup.
  Labels labels = {};
  std::optional<std::uint64_t> mask = {};  // It is still to be applied to the `events`.
  bool is_generated = false;
  std::uint64_t quantum = 0;
  Misstep misstep = Misstep::none;
  Odds odds = Odds::unknown;
  bool tells_kinds_of_fault = false;  // Its results have read_faults and write_faults.

  std::shared_ptr<const std::vector<OwnTrace>> traces = {};  // If a program gets the course's own.
  bool is_start = true;      // The `events` are the first of the lab's, or all.
  bool only_starts = false;  // A program can be given no others.

  /// The same on other references.
  RunSpec on(std::vector<Reference> other) const;
  RunSpec first(std::size_t count) const;
  RunSpec with(const Slip& slip) const;

  /// An event after the mask.
  Reference masked(Reference event) const;
  /// The events as the simulator takes them: after the mask, and with the misstep.
  Input open() const;
  std::vector<Reference> accesses() const;
  /// Whether each program draws random numbers of its own.
  bool by_chance() const;

  /// Hold it while the reference runs. The instructor's plug-in serves one thread at a time.
  std::unique_lock<std::mutex> turn() const;
};

/// What one access did.
struct Action {
  bool fault = false;
  std::optional<PageOf> victim = {};  // The first, if there are several.

  bool fills = false;  // The fault takes a free frame, and so does not count under some rules.

  bool operator==(const Action& other) const {
    return fault == other.fault && victim == other.victim;
  }
};

std::vector<Action> actions_in(const RunSpec& run);

/// Each answer is worked out when a submission first needs it, and then serves the whole class.
class Task {
 public:
  explicit Task(RunSpec run) : run_(std::move(run)) {}
  Task(const Task& asked, const Slip& slip)
      : run_(asked.run().with(slip)), slip_(slip), asked_(&asked) {}

  const RunSpec& run() const { return run_; }
  const std::vector<Action>& actions() const;

  /// The same input under other conventions, and with the usual mistakes.
  const std::list<Task>& slips() const;
  /// Only of one of those.
  const Slip& slip() const { return *slip_; }
  /// The run that the student was asked for. It differs from run() in a slip.
  const RunSpec& asked() const { return asked_->run_; }

  /// The task's one answer of type T, which `make` gives the first time.
  template <class T, class Make>
  const T& kept(const Make& make) const {
    const std::any& answer =
        place_for(typeid(T)).get([&] { return std::any(std::make_shared<const T>(make())); });
    return *std::any_cast<const std::shared_ptr<const T>&>(answer);
  }

 private:
  const Lazy<std::any>& place_for(std::type_index type) const;

  RunSpec run_;
  std::optional<Slip> slip_;
  const Task* asked_ = this;
  mutable std::mutex mutex_;
  mutable std::map<std::type_index, Lazy<std::any>> answers_;
};

}  // namespace pagelab
