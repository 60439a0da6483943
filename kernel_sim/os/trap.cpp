// What happens when an access cannot go on: a branch for each cause.
#include "kernel_sim/os/kernel.hpp"

namespace pagelab {

/// The MMU found no entry, or one that forbids the write. Returns the frame that is then used.
Frame Kernel::trap(const Reference& access) {
  const PageOf page{access.pid, access.page};
  const Target target = spaces_.resolve(page, access.writes());

  Frame frame = no_frame;
  if (target.cause == Target::Cause::outside_areas) {
    log_.add(Event::segv, page);
    pass_time(page.pid);
    return no_frame;
  } else if (target.cause == Target::Cause::read_only) {
    return protection_fault(page, target);
  } else if (target.cause == Target::Cause::copy_on_write) {
    frame = copy_on_write(page, target);
  } else if (frame_of(target.page) != no_frame) {
    frame = minor_fault(page, target.page, access.writes());
  } else {
    frame = page_fault(page, target.page, access.writes());
  }

  if (map(page, frame, target.writable))
    mmu_.tlb().insert(page.pid, page.page, Pte::to(frame, target.writable));
  if (config_.os.restart) mmu_.translate(page.pid, page.page);
  store(access, frame);
  return frame;
}

/// A write to a read-only area. The page comes in as for a read, and the write is dropped.
Frame Kernel::protection_fault(PageOf page, const Target& target) {
  log_.add(Event::segprot, page);

  Frame frame = frame_of(target.page);
  if (frame == no_frame) {
    frame = page_fault(page, target.page, false);
  } else {
    touch(frame, false);
  }

  if (map(page, frame, false)) mmu_.tlb().insert(page.pid, page.page, Pte::to(frame, false));
  return frame;
}

/// A write to a page that a fork has shared. The writer gets a copy in a frame of its own.
Frame Kernel::copy_on_write(PageOf page, const Target& target) {
  unmap(page);
  log_.add(Event::copy, page);
  if (frame_of(target.original) == no_frame) log_.add(source_of(target.original), page);

  // The bytes are taken first, because the original may be the victim.
  return load(page, target.page, true, bytes_of(target.original));
}

/// The page is resident, and only this process's entry is missing or too strict.
Frame Kernel::minor_fault(PageOf page, PageId id, bool write) {
  log_.add(Event::minor_fault, page);
  const Frame frame = frame_of(id);
  touch(frame, write);
  return frame;
}

/// The page comes from its file, from swap, or is new and all zeros.
Frame Kernel::page_fault(PageOf page, PageId id, bool write) {
  const Event source = source_of(id);
  log_.add(source, page);

  const bool dirty = write || (source == Event::zero && config_.os.first_touch_dirty);
  return load(page, id, dirty, bytes_of(id));
}

Event Kernel::source_of(PageId id) const {
  if (spaces_.info(id).file) return Event::file_in;
  return swap_.holds(id) ? Event::swap_in : Event::zero;
}

/// A whole event, in which a page gets a frame.
Frame Kernel::load(PageOf page, PageId id, bool dirty, std::string bytes) {
  Pool& pool = pools_[spaces_.pool(id)];
  Pager& pager = *pool.pager;
  log_.add(Event::fault, page);
  pager.begin_event();
  pager.miss(spaces_.key(id));

  const Frame frame = allocate_frame(pool, page);
  assign(frame, id);
  if (bytes_) bytes_->in(frame) = std::move(bytes);

  pager.install(spaces_.key(id), pool.own(frame), dirty);
  end_event(pool);
  return frame;
}

/// None unless bytes are kept.
std::string Kernel::bytes_of(PageId id) {
  if (!bytes_) return {};
  const Frame frame = frame_of(id);
  return frame == no_frame ? bytes_->on_disk(id, spaces_.info(id)) : bytes_->in(frame);
}

}  // namespace pagelab
