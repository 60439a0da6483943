#include "kernel_sim/os/kernel.hpp"

#include <algorithm>

#include "kernel_sim/os/allocation.hpp"

namespace pagelab {

Kernel::Kernel(const KernelConfig& config, const PolicyChoice& policy, std::uint32_t frames,
               Seed seed, std::span<const Future> futures)
    : config_(config),
      frame_count_(frames),
      mmu_(config.mmu, derive(seed, "tlb")),
      spaces_(config),
      swap_(config.os.swap_slots) {
  for (std::uint32_t base = 0; const std::uint32_t share : allocate(config.os, frames)) {
    const std::size_t number = pools_.size();
    const Seed own_seed = number == 0 ? seed : derive(seed, "pool", number);
    const Future* future = futures.empty() ? nullptr : &futures[number];
    pools_.push_back(
        {{base, share}, policy.make(share, own_seed, future, config.os.for_policy), future});
    base += share;
  }

  if (!config.os.processes.empty()) log_.admit(static_cast<Pid>(config.os.processes.size() - 1));
  if (!config.os.multiprocess && !config.os.has_areas()) mmu_.tlb().expect_at_most(frames);
  if (config.os.keep_bytes) bytes_.emplace(config);
  load_starting_memory(*policy.kind);
  if (config.os.daemon) start_daemon(*config.os.daemon, policy);
}

void Kernel::start_daemon(const DaemonConfig& daemon, const PolicyChoice& policy) {
  if (policy.kind->foreign)
    fail_at(daemon.place,
            "a daemon cannot run with the plug-in {}, which is promised a full memory",
            policy.label());
  for (const Pool& pool : pools_) {
    if (daemon.high >= pool.size)
      fail_at(daemon.place, "'high' must be below the frames, but it is {} and {} has {}",
              daemon.high, pools_.size() > 1 ? "a process" : policy.label(), pool.size);
  }
  short_pool_ = pools_.data();  // A preload may have left too few frames free.
}

void Kernel::load_starting_memory(const PolicyKind& kind) {
  const StartingMemory& start = config_.start;
  Pool& pool = pools_.front();
  spaces_.resolve_preload(start);

  const std::size_t pages = std::min<std::size_t>(start.preload.size(), frame_count_);
  if (pages > pool.size)
    fail_at(start.preload_place, "{} preloaded pages do not fit in the process's {} frames", pages,
            pool.size);
  if (start.hand && pools_.size() > 1)
    fail_at(start.hand_place, "under local scope each process has a hand of its own");
  if (!start.free_frames.empty() && pools_.size() > 1)
    fail_at({.key = "free_frames"}, "under local scope each process has a free list of its own");

  stated_numbers_ = preload(*pool.pager, pool.size, kind, start);
  for (const Page page : std::span(start.preload).last(pages)) {
    const Frame frame = pool.pager->table().find(page);
    const Target target = spaces_.resolve({{}, page}, false);
    if (pool.pager->is_dirty(frame) && !target.writable)
      fail_at(start.preload_place, "page {} is modified, but its area is read-only or private",
              raw(page));

    if (bytes_) bytes_->in(frame) = bytes_->on_disk(target.page, spaces_.info(target.page));
    assign(pool, frame, target.page);
    map({{}, page}, frame, target.writable);
  }

  for (const Page page : start.tlb) {
    const Pte entry = mmu_.entry({}, page);
    if (entry.present()) mmu_.tlb().insert({}, page, entry);  // OPT may have fewer pages.
  }
  log_.reset_counts();
}

void Kernel::run(Batch events) {
  if (config_.is_string() && !config_.os.first_touch_dirty) pools_.front().pager->expect(events);

  while (!events.empty()) {
    Batch some = events.first(std::min<std::size_t>(events.size(), 256));
    events = events.subspan(some.size());

    prefetch(some);
    for (; !some.empty(); ++log_.cause) some = some.subspan(run_to_trap(some));
  }
}

void Kernel::prefetch(Batch events) const {
  constexpr std::size_t fit_in_cache = 16'000;
  if (spaces_.page_count() < fit_in_cache) return;
  for (const Reference& event : events)
    resident_.prefetch(spaces_.prefetch({event.pid, event.page}));
  asm volatile("");  // Or GCC drops the call, as one without an effect.
}

[[gnu::flatten]] std::size_t Kernel::run_to_trap(Batch events) {
  const Reference& first = events.front();
  if (first.op > Op::write || first.pid != running_ || is_killed(running_) ||
      short_pool_ != nullptr) {
    run_alone(first);
    return 1;
  }

  const std::size_t done = run_accesses(events);
  if (short_pool_ != nullptr) run_daemon();
  return done;
}

[[gnu::noinline]] Frame Kernel::run_alone(const Reference& event, Lookup* shown) {
  Frame frame = no_frame;
  if (is_killed(event.pid)) {
    drop(event);
  } else if (event.is_access()) {
    frame = access(event, shown);
  } else {
    system_call(event);
  }

  if (short_pool_ != nullptr) run_daemon();
  return frame;
}

Frame Kernel::access(const Reference& access, Lookup* shown) {
  if (access.pid != running_) switch_to(access.pid);
  log_.count(Event::access, access.pid, 1);
  return use_entry(access, mmu_.translate(access.pid, access.page, shown));
}

/// The same for the running process's reads and writes. Its pager takes the hits by itself.
std::size_t Kernel::run_accesses(Batch events) {
  Pool& pool = pools_[spaces_.pool(running_)];
  HitRun run;
  pool.pager->run_hits(events, running_, mmu_, pool, run);

  const std::size_t done = run.next ? run.hits + 1 : run.hits;
  log_.count(Event::access, running_, done);
  log_.cause += static_cast<std::uint32_t>(done - 1);

  if (run.next) {
    use_entry(events[run.hits], *run.next);
  } else {
    free_surplus(pool, pool.pager->surplus());
  }
  return done;
}

Frame Kernel::use_entry(const Reference& access, Pte entry) {
  if (!entry.allows(access.writes())) return trap(access);

  touch(entry.frame(), access.writes());
  store(access, entry.frame());
  end_event(pool_of(entry.frame()));
  return entry.frame();
}

/// Begins an event in which a resident page is used.
void Kernel::touch(Frame frame, bool write) {
  Pool& pool = pool_of(frame);
  pool.pager->begin_event();
  pool.pager->touch(pool.own(frame), write);
}

void Kernel::store(const Reference& access, Frame frame) {
  if (access.op == Op::store && bytes_) bytes_->in(frame)[access.offset] = access.value;
}

void Kernel::end_event(Pool& pool) {
  if (const Frame surplus = pool.pager->tick(); surplus != no_frame) free_surplus(pool, surplus);
}

/// A whole event that uses no page.
void Kernel::pass_time(Pid pid) {
  Pool& pool = pools_[spaces_.pool(pid)];
  pool.pager->begin_event();
  end_event(pool);
}

Pool& Kernel::pool_of(Frame frame) {
  if (pools_.front().holds(frame)) return pools_.front();
  if (Pool& likely = pools_[spaces_.pool(running_)]; likely.holds(frame)) return likely;
  return *std::prev(std::ranges::upper_bound(pools_, raw(frame), {}, &Pool::base));
}

std::optional<std::int8_t> Kernel::byte_at(Frame frame, std::uint32_t offset) {
  if (!bytes_ || frame == no_frame) return std::nullopt;
  return bytes_->in(frame)[offset];
}

Counters Kernel::counters() const {
  Counters sum;
  for (const Pool& pool : pools_) sum += pool.pager->counters();
  return sum;
}

std::uint32_t Kernel::free_frames() const {
  std::uint32_t sum = 0;
  for (const Pool& pool : pools_) sum += pool.pager->free_frames();
  return sum;
}

double Kernel::mean_resident() const {
  double sum = 0;
  for (const Pool& pool : pools_) sum += pool.pager->mean_resident();
  return sum;
}

void Kernel::reset_counters() {
  for (Pool& pool : pools_) pool.pager->reset_counters();
  mmu_.reset_counters();
  log_.reset_counts();
  daemon_writes_ = {};
  cycles_ = 0;
}

}  // namespace pagelab
