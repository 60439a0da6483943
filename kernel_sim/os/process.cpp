// The events that are not accesses.
#include <algorithm>
#include "kernel_sim/os/kernel.hpp"

namespace pagelab {

void Kernel::system_call(const Reference& event) {
  const Pid pid = event.pid;
  const auto call = [&]() -> const AreaCall& { return config_.os.area_calls[raw(event.page)]; };

  switch (event.op) {
    case Op::compute: cycles_ += raw(event.page); break;
    case Op::tick:
      for (Pool& pool : pools_) pool.pager->ring_timer();
      break;
    case Op::context_switch: switch_to(pid); break;
    case Op::fork: fork(pid, static_cast<Pid>(event.page)); break;
    case Op::mmap: spaces_.mmap(pid, call()); break;
    case Op::munmap: munmap(pid, call().area); break;
    case Op::protect: protect(pid, call().area); break;
    case Op::suspend: suspend(pid); break;
    default: exit(pid); break;
  }
  if (event.takes_time()) pass_time(pid);
}

Kernel::Process& Kernel::process(Pid pid) {
  log_.admit(pid);
  return processes_.make(pid);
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

void Kernel::exit(Pid pid) {
  log_.add(Event::exit, {pid});
  process(pid).has_exited = true;
  munmap(pid, {});
}

/// Unmaps the pages, and frees those that nobody else can reach.
void Kernel::munmap(Pid pid, const Area& range) {
  for (const auto& [page, id, is_last] : spaces_.munmap(pid, range)) {
    unmap({pid, page});
    if (is_last) release({pid, page}, id);
  }
}

/// Frees the frame and the slot of a page that is gone. Only a file needs what was written to it.
[[gnu::noinline]] void Kernel::release(PageOf page, PageId id) {
  swap_.free_slot(id);
  if (bytes_) bytes_->forget(id);
  const Frame frame = frame_of(id);
  if (frame == no_frame) return;

  Pool& pool = pool_of(frame);
  if (spaces_.info(id).file && pool.pager->is_dirty(pool.own(frame))) {
    log_.add(Event::file_out, page);
    log_.add(Event::disk_write, page);
  }
  vacate(info(frame), frame);
  pool.pager->discard(pool.own(frame));
}

void Kernel::protect(Pid pid, const Area& range) {
  spaces_.protect(pid, range);
  for (const UsedPage& used : spaces_.used_pages(pid, range)) {
    const Page page = used.page;
    const Pte entry = mmu_.entry(pid, page);
    if (entry.present())
      map({pid, page}, entry.frame(), spaces_.resolve({pid, page}, false).writable);
  }
}

/// Evicts all that the process has used, as far as swap has room.
void Kernel::suspend(Pid pid) {
  for (const UsedPage& used : spaces_.used_pages(pid)) {
    const Frame frame = frame_of(used.id);
    if (frame == no_frame) continue;

    Pool& pool = pool_of(frame);
    if (WriteRequest alone; page_out(pool, pool.own(frame), alone))
      pool.pager->expel(pool.own(frame));
  }
}

/// The OOM killer. It counts the pages in memory and in swap, and the lowest pid loses a tie.
[[gnu::noinline]] void Kernel::kill_largest_process() {
  const auto takes_room = [&](const UsedPage& used) {
    return frame_of(used.id) != no_frame || swap_.holds(used.id);
  };

  Pid largest{};
  std::ptrdiff_t most = -1;
  for (std::size_t number = 0; number < log_.by_process.size(); ++number) {
    const auto pid = static_cast<Pid>(number);
    if (process(pid).is_killed || process(pid).has_exited) continue;
    const std::ptrdiff_t pages = std::ranges::count_if(spaces_.used_pages(pid), takes_room);
    if (pages > most) std::tie(largest, most) = std::pair(pid, pages);
  }

  log_.add(Event::oom_kill, {largest});
  process(largest).is_killed = true;
  munmap(largest, {});
}

/// An event of a process that has been killed. Its children are never born.
void Kernel::drop(const Reference& event) {
  log_.add(Event::dropped, {event.pid});
  if (event.op == Op::fork) process(static_cast<Pid>(event.page)).is_killed = true;

  // An offline policy finds its place in the future by the time.
  Pool& pool = pools_[spaces_.pool(event.pid)];
  if (pool.future != nullptr && event.takes_time()) pool.pager->begin_event();
}

}  // namespace pagelab
