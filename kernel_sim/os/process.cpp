// The events that are not accesses.
#include "kernel_sim/os/kernel.hpp"

namespace pagelab {

void Kernel::system_call(const Reference& event) {
  switch (event.op) {
    case Op::compute: cycles_ += raw(event.page); return;
    case Op::context_switch: switch_to(event.pid); break;
    case Op::fork: fork(event.pid, static_cast<Pid>(event.page)); break;
    default: exit(event.pid); break;
  }
  pass_time(event.pid);
}

void Kernel::switch_to(Pid pid) {
  log_.admit(pid);
  log_.add(Event::context_switch, {pid});
  if (std::exchange(running_, pid) != pid) mmu_.on_switch();
}

/// The child maps the parent's resident private pages, and neither may write to them.
void Kernel::fork(Pid parent, Pid child) {
  log_.admit(child);
  log_.add(Event::fork, {parent});

  for (const Page page : spaces_.fork(parent, child)) {
    const Pte entry = mmu_.entry(parent, page);
    if (!entry.present()) continue;
    map({parent, page}, entry.frame(), false);
    map({child, page}, entry.frame(), false);
  }
}

/// Unmaps the process's pages, and frees those that nobody else can reach.
void Kernel::exit(Pid pid) {
  log_.add(Event::exit, {pid});

  for (const auto& [page, id, is_last] : spaces_.exit(pid)) {
    unmap({pid, page});
    if (!is_last) continue;

    swap_.free_slot(id);
    if (bytes_) bytes_->forget(id);
    const Frame frame = frame_of(id);
    if (frame == no_frame) continue;

    Pool& pool = pool_of(frame);
    if (spaces_.info(id).file && pool.pager->is_dirty(pool.own(frame)))
      log_.add(Event::file_out, {pid, page});
    resident_[id].frame = no_frame;
    pool.pager->discard(pool.own(frame));
  }
}

}  // namespace pagelab
