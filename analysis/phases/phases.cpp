#include "analysis/phases/phases.hpp"

#include "analysis/phases/hindsight.hpp"
#include "analysis/phases/phase_cutter.hpp"
#include "kernel_sim/os/allocation.hpp"
#include "support/containers/list.hpp"

namespace pagelab {

namespace {

enum class PageNumber : std::uint32_t {};

/// Looks for a stretch of at most k distinct pages with more than k faults.
///
/// The longest stretch of k pages that ends now starts after the last use of the (k + 1)-th most
/// recent page. If any stretch that ends now has too many faults, that one does.
class ConservativeCheck {
 public:
  explicit ConservativeCheck(std::uint32_t frames) : frames_(frames) {}

  /// `faults` are all so far. Returns such a stretch, if one ends now.
  std::optional<Range> add(PageNumber page, Time now, std::uint64_t faults) {
    last_use_.make(page) = {now, faults};
    if (recent_.contains(page)) {
      recent_.move_to_back(page);
    } else {
      recent_.push_back(page);
      if (++arrivals_ > frames_) before_stretch_ = last_use_[recent_.pop_front()];
    }

    if (faults - before_stretch_.faults <= frames_) return std::nullopt;
    return Range{before_stretch_.time + 1, now};
  }

 private:
  struct Moment {
    Time time = 0;
    std::uint64_t faults = 0;
  };

  std::uint32_t frames_;
  List<PageNumber> recent_;  // The last k pages.
  std::uint64_t arrivals_ = 0;
  Table<PageNumber, Moment> last_use_;
  Moment before_stretch_;
};

/// The counts of a phase that has not ended.
struct OpenPhase {
  std::uint64_t length = 0;
  std::uint64_t new_pages = 0;
  std::uint64_t old_pages = 0;
  std::uint64_t faults = 0;
  std::uint64_t opt_faults = 0;

  void end(Phases& phases) {
    phases.lengths.emplace_back(length);
    phases.new_pages.emplace_back(new_pages);
    phases.old_pages.emplace_back(old_pages);
    phases.faults.emplace_back(faults);
    phases.opt_faults.emplace_back(opt_faults);
    *this = {};
  }
};

class PhaseWatcher {
 public:
  PhaseWatcher(Phases& result, OpenPhase& phase, const KernelConfig& config, Seed seed,
               std::span<const Future> futures)
      : result_(result),
        phase_(phase),
        simulation_(config, *result.of.policy, result.of.frames, seed, futures),
        cutter_(config.start.preload, result.of.frames),
        opt_(result.of.opt_frames),
        conservative_(result.of.frames) {
    const std::vector<Page>& preload = config.start.preload;
    for (const Page page :
         std::span(preload).last(std::min<std::size_t>(preload.size(), result.of.opt_frames)))
      opt_.faults_on(numbers_.number(page));
  }

  [[gnu::flatten]] void add(Batch accesses) {
    std::span<const EventLog::Entry> effects = simulation_.play(accesses);
    std::uint32_t event = 0;

    numbers_.for_each(accesses, [&](const Reference& access, std::uint32_t number) {
      ++now_;
      cut(access.page, PageNumber{number});
      for (; !effects.empty() && effects.front().cause == event; effects = effects.subspan(1))
        note(effects.front());
      ++event;

      phase_.opt_faults += opt_.faults_on(number) ? 1 : 0;
      if (!result_.not_conservative)
        result_.not_conservative = conservative_.add(PageNumber{number}, now_, faults_);
    });
  }

 private:
  void cut(Page page, PageNumber number) {
    // Nearly every page has come before in its phase, which an array tells soonest.
    std::size_t& phases_then = phases_at_last_use_.make(number);
    if (phases_then != cutter_.phase() + 1) {
      add_to_phase(page);
      phases_then = cutter_.phase() + 1;
    }
    ++phase_.length;
  }

  [[gnu::noinline]] void add_to_phase(Page page) {
    cutter_.add(page);
    if (cutter_.phase() > result_.lengths.size()) phase_.end(result_);
    phase_.new_pages = cutter_.new_pages();
    phase_.old_pages = cutter_.old_pages();
  }

  void note(const EventLog::Entry& effect) {
    const Page page = effect.page.page;
    if (effect.kind == Event::fault) {
      ++faults_;
      ++phase_.faults;
    } else if (effect.kind == Event::eviction && !result_.not_marking && cutter_.asked(page)) {
      result_.not_marking = {{now_ - phase_.length + 1, now_}, page};
    }
  }

  Phases& result_;
  OpenPhase& phase_;
  Simulation simulation_;
  PageNumbers numbers_;
  PhaseCutter cutter_;
  Table<PageNumber, std::size_t> phases_at_last_use_;
  Hindsight opt_;
  ConservativeCheck conservative_;
  Time now_ = 0;
  std::uint64_t faults_ = 0;
};

}  // namespace

std::vector<Phases> find_phases(Input& input, const RunPlan& plan) {
  input.require_string("phases");
  const KernelConfig& config = input.config();
  std::vector<Phases> results(plan.matchups.size());
  std::vector<OpenPhase> open(results.size());
  std::vector<InputPass> passes;
  for (Phases& result : results) {
    result.of = plan.matchups[passes.size()];
    const PolicyChoice& policy = *result.of.policy;
    if (allocate(config.os, result.of.frames).front() != result.of.frames) {
      throw InputError(
          {.place = config.os.allocation_place,
           .message = fmt::format("phases needs all {} frames in one pool", result.of.frames),
           .remedies = {{.set = {{"kernel.scope", "global"}}, .sure = true}}});
    }
    const auto start = [&, i = passes.size()]() -> Listener {
      const auto futures =
          policy.needs_future() ? input.futures(config) : std::span<const Future>();
      auto watcher = std::make_shared<PhaseWatcher>(result, open[i], config,
                                                    trial_seed(plan.seed, 0), futures);
      return [watcher](Batch batch) { watcher->add(batch); };
    };
    passes.push_back({start, result.of.frames, policy.needs_future(), policy.kind->foreign});
  }
  input.replay(passes);
  for (std::size_t i = 0; i < results.size(); ++i) open[i].end(results[i]);
  return results;
}

}  // namespace pagelab
