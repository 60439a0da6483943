// What happens when an access cannot go on: a branch for each cause.
#include "kernel_sim/os/kernel.hpp"

namespace pagelab {

/// The MMU found no entry, or one that forbids the write. Returns the frame that is then used.
Frame Kernel::trap(const Reference& access) {
  const PageOf page{access.pid, access.page};
  const Target target = spaces_.resolve(page, access.writes());

  switch (target.cause) {
    case Target::Cause::outside_areas:
      log_.add(Event::segv, page);
      pass_time(page.pid);
      return no_frame;

    case Target::Cause::read_only:  // The page comes in as for a read, and the write is dropped.
      log_.add(Event::segprot, page);
      break;

    case Target::Cause::copy_on_write:
      return return_from_trap(access, target, copy_on_write(page, target));

    case Target::Cause::not_mapped: break;
  }
  return return_from_trap(access, target, bring_in(access, target));
}

/// A write to a page that a fork has shared, or to that of a private file. The writer gets a copy
/// in a frame of its own.
Frame Kernel::copy_on_write(PageOf page, const Target& target) {
  unmap(page);
  log_.add(Event::copy, page);
  if (const Frame original = frame_of(target.original); original != no_frame) note_use(original);
  return page_fault(page, target.page, target.original, true);
}

Frame Kernel::bring_in(const Reference& access, const Target& target) {
  const PageOf page{access.pid, access.page};
  const bool is_allowed = target.cause != Target::Cause::read_only;
  const bool write = access.writes() && is_allowed;

  Frame frame = frame_of(target.page);
  if (frame != no_frame && info(frame).unused == Unused::marked) {
    read_further(page, target.page);
    frame = frame_of(target.page);
  }
  if (frame == no_frame) return page_fault(page, target.page, target.page, write);

  // The page is resident, and only this process's entry is missing or too strict.
  const bool is_minor_fault = is_allowed && info(frame).unused != Unused::mapped;
  if (is_minor_fault) log_.add(Event::minor_fault, page);
  note_use(frame);
  touch(frame, write);
  if (is_minor_fault && config_.os.read_ahead.around) fault_around(page);
  return frame;
}

/// Page `id` needs a frame. It is filled from that of `source`, a file, swap, or with zeros.
Frame Kernel::page_fault(PageOf page, PageId id, PageId source, bool write) {
  Pool& pool = pools_[spaces_.pool(id)];
  Pager& pager = *pool.pager;
  pager.begin_event();
  log_.add(Event::fault, page);
  if (pool.future != nullptr) known_use_.make(id) = pager.now();

  if (bytes_) fetch_bytes(source);  // At once, because the source may be a victim.

  bool dirty = write;
  if (frame_of(source) == no_frame) {
    const Event origin = source_of(source);
    log_.add(origin, page);
    if (origin == Event::zero) {
      dirty = dirty || config_.os.first_touch_dirty;
    } else {
      log_.add(Event::major_fault, page);
      log_.add(Event::disk_read, page);
      if (config_.os.read_ahead.pages > 0) read_ahead(page, source);
    }
  }

  const std::uint32_t free_before = pager.free_frames();
  const Frame own = give_frame(pool, id);
  if (pager.free_frames() < free_before) count_fill(pool, own, page);
  pager.install(spaces_.key(id), own, dirty);

  if (config_.os.read_ahead.around) fault_around(page);
  return pool.physical(own);
}

/// Ends the event, maps the page, and lets the access go on.
Frame Kernel::return_from_trap(const Reference& access, const Target& target, Frame frame) {
  const PageOf page{access.pid, access.page};
  const bool is_allowed = target.cause != Target::Cause::read_only;
  if (is_killed(page.pid)) [[unlikely]] {  // To make room for this very page.
    if (spaces_.info(target.page).users == 0) release(page, target.page);
    return no_frame;
  }

  if (is_allowed) store(access, frame);
  end_event(pool_of(frame));
  if (frame_of(target.page) == no_frame) return frame;  // The policy has given it up already.

  if (map(page, frame, target.writable))
    mmu_.tlb().insert(page.pid, page.page, Pte::to(frame, target.writable));
  if (config_.os.restart && is_allowed) mmu_.translate(page.pid, page.page);
  return frame;
}

Event Kernel::source_of(PageId id) const {
  if (spaces_.info(id).file) return Event::file_in;
  return swap_.holds(id) ? Event::swap_in : Event::zero;
}

void Kernel::note_use(Frame frame) {
  FrameInfo& held = info(frame);
  if (std::exchange(held.unused, Unused::no) != Unused::no)
    log_.add(Event::read_ahead_used, spaces_.info(held.page).first_user());
}

void Kernel::count_fill(Pool& pool, Frame own, PageOf page) {
  const bool is_refill = pool.frames[own].is_reclaimed;
  if (!is_refill) pool.pager->count_fill();
  log_.add(is_refill ? Event::refill : Event::fill, page);
}

}  // namespace pagelab
