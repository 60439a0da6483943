// Where frames come from, and where their pages go.
#include "kernel_sim/os/kernel.hpp"

namespace pagelab {

/// A free frame, or else that of the policy's victim.
Frame Kernel::allocate_frame(Pool& pool, PageOf wanted) {
  Pager& pager = *pool.pager;
  if (pager.has_free_frame()) {
    log_.add(Event::fill, wanted);
    return pool.physical(pager.take_free_frame());
  }

  const Frame victim = pager.pick_victim();
  evict(pool, victim);
  return pool.physical(victim);
}

/// Takes back the frames that the policy no longer wants.
void Kernel::free_surplus(Pool& pool, Frame first) {
  for (Frame own = first; own != no_frame; own = pool.pager->surplus()) free_frame(pool, own);
}

[[gnu::noinline]] void Kernel::free_frame(Pool& pool, Frame own) {
  evict(pool, own);
  pool.pager->free(own);
}

/// Empties a frame that the policy has named, by its `own` number for it.
void Kernel::evict(Pool& pool, Frame own) {
  Pager& pager = *pool.pager;
  for (Frame cleaned{}; (cleaned = pager.clean()) != no_frame;) write_back(pool.physical(cleaned));

  const Frame frame = pool.physical(own);
  const PageId id = pool.frames[own].page;
  const PageOf name = name_of(id);
  const bool dirty = pager.is_dirty(own);
  if (dirty) write_back(frame);

  log_.add(Event::eviction, name);
  if (log_.keeps == EventLog::Keeps::reasons) [[unlikely]]
    log_.evictions.push_back({name, dirty, pager.why(own)});

  unmap_everywhere(frame);
  resident_[id].frame = no_frame;
  pager.evict(own);
}

/// A file's page goes to its file, and any other to swap.
void Kernel::write_back(Frame frame) {
  const PageId id = info(frame).page;
  const bool to_file = spaces_.info(id).file;

  if (!to_file) swap_.take_slot(id);
  log_.add(to_file ? Event::file_out : Event::swap_out, name_of(id));
  if (bytes_) bytes_->write_out(id, frame);
}

}  // namespace pagelab
