#include "grading/program/follow.hpp"

#include "grading/program/claims.hpp"
#include "kernel_sim/pager_of.hpp"
#include "policies/bits/nru.hpp"
#include "policies/classic/random_victim.hpp"

namespace pagelab {
namespace {

/// Evicts what the program did, if the rule allows it. Otherwise it evicts a page that the rule
/// does allow, and the program's line will differ. `Base` keeps the R bits as the rule wants them.
template <class Base>
class Follower final : public Base {
 public:
  static constexpr Sees sees = Sees::future;

  Follower(const Setup& setup, const RunSpec& run, const Claims& claims, const Future& future,
           std::vector<std::uint64_t>& picks)
      : Base(setup), run_(&run), claims_(&claims), future_(&future), picks_(&picks) {}

  void on_preload(Frame frame, Memory memory) override {
    Base::on_load(frame, memory);
    note_use(frame, memory);
  }
  void on_hit(Frame frame, Memory memory) override { note_use(frame, memory); }
  void on_load(Frame frame, Memory memory) override {
    on_preload(frame, memory);
    ++loads_;
  }
  void on_evict(Frame frame, Memory) override {
    ++evictions_;
    picks_->resize(run_->frames);
    ++(*picks_)[raw(frame)];
  }

  Frame victim(Memory memory) override {
    const std::vector<Frame> allowed = allowed_victims(memory);
    Base::victim(memory);
    for (const Frame frame : allowed) {
      if (is_named(frame, memory)) return frame;
    }

    // A program that names no victims must have evicted the page that it will miss first.
    for (const Frame frame : allowed) {
      if (claim(Occasion::step, next_use_[frame] - 1).fault.value_or(false)) return frame;
    }
    return allowed.back();
  }

 private:
  /// The lowest rank may go.
  std::int64_t rank(Frame frame, Memory memory) const {
    switch (run_->policy.info().choice) {
      case Latitude::never_used_again: return -static_cast<std::int64_t>(next_use_[frame]);
      case Latitude::lowest_class: return 2 * memory.referenced(frame) + memory.modified(frame);
      case Latitude::unmarked: return memory.referenced(frame);
      default: return 0;
    }
  }

  /// The one that is wanted soonest comes first.
  std::vector<Frame> allowed_victims(Memory memory) const {
    std::vector<Frame> frames = memory.resident();
    const auto rank_of = [&](Frame frame) { return rank(frame, memory); };
    const std::int64_t lowest = rank_of(std::ranges::min(frames, {}, rank_of));
    std::erase_if(frames, [&](Frame frame) { return rank_of(frame) > lowest; });

    // The R bit serves as the mark. When all are marked, a new phase starts.
    if (run_->policy.info().choice == Latitude::unmarked && lowest == 1)
      memory.clear_all_referenced();
    std::ranges::stable_sort(frames, {}, [&](Frame frame) { return next_use_[frame]; });
    return frames;
  }

  void note_use(Frame frame, Memory memory) {
    next_use_.make(frame) = future_->next_use(memory.page(frame), memory.now());
  }

  const Claim& claim(Occasion occasion, std::uint64_t index) const {
    static const Claim nothing;
    const auto found = claims_->find(occasion);
    return found != claims_->end() && index < found->second.size() ? found->second[index] : nothing;
  }

  bool is_named(Frame frame, Memory memory) const {
    const std::string page = lower(run_->legend->pages.label(memory.page(frame)));
    const auto names_it = [&](const Claim* line) {
      if (line->victim) return line->victim == page;
      if (line->frame) return line->frame == std::to_string(raw(frame));
      return line->resident && !contains(*line->resident, page);
    };

    const std::uint64_t faults = run_->config.counting.count_fills ? loads_ : evictions_;
    return std::ranges::any_of(
        std::array{&claim(Occasion::step, memory.now() - 1), &claim(Occasion::fault, faults),
                   &claim(Occasion::eviction, evictions_)},
        names_it);
  }

  const RunSpec* run_;
  const Claims* claims_;
  const Future* future_;
  std::vector<std::uint64_t>* picks_;
  PerFrame<Time> next_use_;
  std::uint64_t loads_ = 0;
  std::uint64_t evictions_ = 0;
};

bool can_follow(const RunSpec& run) {
  const OsConfig& os = run.config.os;
  return !run.legend->multiprocess && run.config.counting.warmup == 0 && os.pages_on_demand() &&
         !os.swap_slots;
}

bool has_lists(const Program& program) {
  return std::ranges::any_of(program.step_lines(), [](const Lines& lines) {
    return !std::ranges::all_of(lines.templates, &std::string::empty, &LineTemplate::list);
  });
}

bool leaves_class_open(const PolicyChoice& policy) {
  return policy.info().choice == Latitude::lowest_class && !policy.options.given("tie");
}

}  // namespace

bool shows_victims(const Program& program) {
  return program.steps_show({"victim", "evicted", "frame", "frames"});
}

bool shows_faults(const Program& program) {
  const auto is_counted = [](const Lines& lines) {
    return lines.occasion == Occasion::fault || lines.occasion == Occasion::eviction;
  };
  return std::ranges::any_of(program.step_lines(), is_counted) ||
         program.steps_show({"fault", "hit", "victim", "evicted", "frames"});
}

bool needs_following(const RunSpec& run, const Program& program) {
  if (!program.has_steps()) return false;
  const bool has_ties =
      run.policy.has_open_ties() || (leaves_class_open(run.policy) && can_follow(run));
  return run.by_chance() || (has_ties && shows_victims(program));
}

void require_followable(const Task& task, const Program& program) {
  const RunSpec& run = task.run();
  const Place& place = program.settings().place;
  const bool shows_choices = program.steps_show({"physical_address", "state", "notes"}) ||
                             program.shows({"writeback"}) || has_lists(program);
  const bool is_loose = run.by_chance() || run.policy.has_open_ties();
  if (is_loose && shows_choices && !shows_victims(program))
    fail_at(
        place,
        "under {} several victims are right, so its lines must also show {{victim}} or {{frame}}",
        run.policy.label());
  if (!needs_following(run, program)) return;

  if (!can_follow(run))
    fail_at(place,
            "with several processes or a warm-up, lines for steps need one right victim, and {} "
            "has several",
            run.policy.label());
  // Where no line tells the victims, the faults of each step may.
  const Lines& first = program.step_lines().front();
  const bool goes_by_faults =
      !shows_victims(program) && first.occasion == Occasion::step && first.is_plain();
  if (!goes_by_faults && std::ranges::none_of(tellings_for(task, program), &Telling::tells_victim))
    fail_at(place,
            "under {} any victim is right, so its lines must show {{victim}} or {{frame}} at each "
            "eviction",
            run.policy.label());
}

Followed follow(const Task& task, const Program& program, const Output& output) {
  const RunSpec& run = task.run();
  const Claims claims = claims_in(output, task, program);
  std::vector<std::uint64_t> picks;

  PolicyKind follower;
  follower.info.name = run.policy.info().name;
  follower.sees = Sees::future;
  follower.make = [&](Setup setup, const Future& future) -> std::unique_ptr<Pager> {
    picks.clear();
    if (leaves_class_open(run.policy)) {
      setup.options = run.policy.options;
      return std::make_unique<PagerOf<Follower<Nru>>>(
          setup.frames, Follower<Nru>(setup, run, claims, future, picks));
    }
    setup.options = Options(RandomVictim::info().options);
    return std::make_unique<PagerOf<Follower<RandomVictim>>>(
        setup.frames, Follower<RandomVictim>(setup, run, claims, future, picks));
  };

  RunSpec followed = run;
  followed.policy = {&follower, {}};
  const Json values = result_values(followed);
  Steps steps = steps_for(followed, program);
  return {std::move(steps), values, picks};
}

}  // namespace pagelab
