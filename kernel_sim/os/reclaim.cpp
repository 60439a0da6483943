// Where frames come from, and where their pages go.
#include "kernel_sim/os/kernel.hpp"

namespace pagelab {

/// Finds a frame for a page, and puts in the bytes that were fetched last. The caller installs it.
Frame Kernel::give_frame(Pool& pool, PageId id) {
  pool.pager->announce(spaces_.key(id));
  const Frame own = allocate_frame(pool);
  assign(pool, own, id);
  swap_.note_cached(id);

  if (bytes_) [[unlikely]]
    bytes_->put_in(pool.physical(own));
  if (config_.os.daemon && pool.pager->free_frames() < config_.os.daemon->low) short_pool_ = &pool;
  return own;
}

[[gnu::noinline]] void Kernel::fetch_bytes(PageId id) {
  const Frame frame = frame_of(id);
  bytes_->fetch(frame == no_frame ? bytes_->on_disk(id, spaces_.info(id)) : bytes_->in(frame));
}

/// A free frame, or else that of the policy's victim.
Frame Kernel::allocate_frame(Pool& pool) {
  while (pool.pager->free_frames() == 0) {
    const Frame victim = pool.pager->pick_victim();
    if (WriteRequest alone; evict(pool, victim, alone)) return victim;
    kill_largest_process();
  }
  return pool.pager->take_free_frame();
}

/// Takes back the frames that the policy no longer wants, starting with `first`.
[[gnu::noinline]] void Kernel::free_surplus(Pool& pool, Frame first) {
  for (Frame own = first; own != no_frame; own = pool.pager->surplus()) {
    if (WriteRequest alone; !evict(pool, own, alone)) return;
    pool.pager->free(own);
    pool.frames[own].is_reclaimed = config_.os.for_policy.reclaim_batch > 1;
  }
}

/// Between events, it evicts the policy's victims until `high` frames are free.
[[gnu::noinline, gnu::flatten]] void Kernel::run_daemon() {
  Pool& pool = *std::exchange(short_pool_, nullptr);
  const DaemonConfig& daemon = config_.os.daemon.value();
  if (pool.pager->free_frames() >= daemon.low) return;

  WriteRequest request{.size = daemon.cluster, .by_daemon = true};
  while (pool.pager->free_frames() < daemon.high) {
    const Frame victim = pool.pager->pick_victim();
    if (!evict(pool, victim, request)) break;  // Only a fault that is stuck gets a process killed.
    pool.pager->free(victim);
    pool.frames[victim].is_reclaimed = true;
  }
  free_surplus(pool, pool.pager->surplus());
}

void Kernel::flush() {
  for (Pool& pool : pools_) {
    for (const Frame own : pool.pager->resident()) {
      if (!pool.pager->is_dirty(own)) continue;
      // A bare run keeps no record of whose page a frame holds.
      if (WriteRequest alone; !config_.os.is_modelled || write_back(pool, own, alone))
        pool.pager->clean(own);
    }
  }
}

/// Empties a frame that the policy has named, by its `own` number for it. It fails if the page
/// needs a swap slot and there is none.
bool Kernel::evict(Pool& pool, Frame own, WriteRequest& request) {
  Pager& pager = *pool.pager;
  for (Frame dirty{}; (dirty = pager.to_clean()) != no_frame;) {
    if (!write_back(pool, dirty, request)) continue;
    pager.clean(dirty);
    swap_.note_cached(pool.frames[dirty].page);
  }

  if (!page_out(pool, own, request)) return false;
  if (log_.keeps == EventLog::Keeps::reasons) [[unlikely]]
    log_.evictions.back().why = pager.why(own);
  pager.evict(own);
  return true;
}

/// The kernel's half of an eviction: the write, if one is needed, and the page tables.
bool Kernel::page_out(Pool& pool, Frame own, WriteRequest& request) {
  const bool dirty = pool.pager->is_dirty(own);
  if (dirty && !write_back(pool, own, request)) return false;

  FrameInfo& held = pool.frames[own];
  const PageOf name = name_of(held);
  log_.add(Event::eviction, name);
  if (request.by_daemon) log_.add(Event::daemon_eviction, name);
  if (log_.keeps == EventLog::Keeps::reasons) [[unlikely]]
    log_.evictions.push_back({name, dirty, request.by_daemon, ""});

  vacate(held, pool.physical(own));
  return true;
}

/// A file's page goes to its file, and any other to swap.
bool Kernel::write_back(Pool& pool, Frame own, WriteRequest& request) {
  const PageId id = pool.frames[own].page;
  const bool to_file = spaces_.info(id).file;
  if (!to_file) {
    if (swap_.is_full() && !swap_.holds(id) && !take_back_slot()) return false;
    swap_.take_slot(id);
  }

  const PageOf name = name_of(pool.frames[own]);
  const auto note = [&](Event event) {
    log_.add(event, name);
    if (request.by_daemon) ++daemon_writes_.of(event);
  };

  note(to_file ? Event::file_out : Event::swap_out);
  if (request.room == 0) {
    note(Event::disk_write);
    request.room = request.size;
  }
  --request.room;

  if (bytes_) [[unlikely]]
    bytes_->write_out(id, pool.physical(own));
  return true;
}

/// A resident page can do without its slot, if it counts as dirty from then on.
[[gnu::noinline]] bool Kernel::take_back_slot() {
  for (PageId id{}; (id = swap_.pop_cached()) != no_page;) {
    const Frame frame = frame_of(id);
    if (frame == no_frame || !swap_.holds(id)) continue;

    swap_.free_slot(id);
    Pool& pool = pool_of(frame);
    pool.pager->set_modified(pool.own(frame), true);
    return true;
  }
  return false;
}

}  // namespace pagelab
