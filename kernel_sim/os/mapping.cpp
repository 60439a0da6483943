// Keeps the page tables and the reverse map in step.
#include "kernel_sim/os/kernel.hpp"

namespace pagelab {

FrameInfo& Kernel::info(Frame frame) {
  Pool& pool = pool_of(frame);
  return pool.frames[pool.own(frame)];
}

/// The frame now holds this page, which nothing maps yet.
void Kernel::assign(Pool& pool, Frame own, PageId id) {
  pool.frames.make(own).page = id;
  resident_.make(id).frame = pool.physical(own);
}

/// The page leaves its frame, and every page table that leads there.
void Kernel::vacate(FrameInfo& held, Frame frame) {
  for (const PageOf& page : held.mapped_by) {
    if (mmu_.clear(page.pid, page.page, frame)) log_.add(Event::unmap, page);
  }
  held.mapped_by.clear();
  held.first = 0;
  held.is_reclaimed = false;
  resident_[held.page].frame = no_frame;

  if (std::exchange(held.unused, Unused::no) != Unused::no)
    log_.add(Event::read_ahead_wasted, name_of(held));
}

bool Kernel::maps(PageOf page, Frame frame) const {
  return mmu_.entry(page.pid, page.page).leads_to(frame);
}

/// Returns whether the entry has changed.
bool Kernel::map(PageOf page, Frame frame, bool writable) {
  const Pte entry = Pte::to(frame, writable);
  const Pte old = mmu_.set(page.pid, page.page, entry);
  if (!old.present()) {
    info(frame).mapped_by.emplace_back(page.pid, page.page);
    log_.add(Event::map, page);
  }
  return old != entry;
}

void Kernel::unmap(PageOf page) {
  const Pte entry = mmu_.entry(page.pid, page.page);
  if (!entry.present()) return;
  mmu_.clear(page.pid, page.page, entry.frame());
  log_.add(Event::unmap, page);

  FrameInfo& held = info(entry.frame());
  while (held.first < held.mapped_by.size() && !maps(held.mapped_by[held.first], entry.frame()))
    ++held.first;
}

PageOf Kernel::name_of(const FrameInfo& held) const {
  return held.first < held.mapped_by.size() ? held.mapped_by[held.first]
                                            : spaces_.info(held.page).first_user();
}

PageOf Kernel::name_of(PageId id) {
  const Frame frame = frame_of(id);
  return frame == no_frame ? spaces_.info(id).first_user() : name_of(info(frame));
}

}  // namespace pagelab
