// Keeps the page tables and the reverse map in step.
#include "kernel_sim/os/kernel.hpp"

namespace pagelab {

FrameInfo& Kernel::info(Frame frame) {
  Pool& pool = pool_of(frame);
  return pool.frames.make(pool.own(frame));
}

/// The frame now holds this page, which nothing maps yet.
void Kernel::assign(Frame frame, PageId id) {
  FrameInfo& held = info(frame);
  held.page = id;
  held.mapped_by.clear();
  held.first = 0;
  resident_.make(id).frame = frame;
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

  auto& [id, mapped_by, first] = info(entry.frame());
  while (first < mapped_by.size() && !maps(mapped_by[first], entry.frame())) ++first;
}

void Kernel::unmap_everywhere(Frame frame) {
  for (const PageOf& page : info(frame).mapped_by) {
    if (mmu_.clear(page.pid, page.page, frame)) log_.add(Event::unmap, page);
  }
}

PageOf Kernel::name_of(PageId id) {
  if (const Frame frame = frame_of(id); frame != no_frame) {
    const FrameInfo& held = info(frame);
    if (held.first < held.mapped_by.size()) return held.mapped_by[held.first];
  }
  return spaces_.info(id).first_user();
}

}  // namespace pagelab
