// Pages that are read before anyone asks for them.
#include "kernel_sim/os/kernel.hpp"

namespace pagelab {

/// A fault is reading `page` from the disk. Its neighbours come in the same request.
[[gnu::noinline]] void Kernel::read_ahead(PageOf page, PageId id) {
  const auto [size, around] = config_.os.read_ahead;
  const std::uint64_t number = raw(page.page);
  read_window(page, id,
              around ? process(page.pid).read_around.on_major_fault(number, size)
                     : ReadWindow{number + 1, number + 1 + size});
}

/// The process has come to a marked page. The next window is read before it is needed.
[[gnu::noinline]] void Kernel::read_further(PageOf page, PageId id) {
  const auto is_resident = [&](std::uint64_t other) {
    return frame_of(spaces_.find({page.pid, Page{other}})) != no_frame;
  };

  info(frame_of(id)).unused = Unused::read;
  const ReadWindow window = process(page.pid).read_around.on_mark(
      raw(page.page), config_.os.read_ahead.pages, is_resident);
  if (read_window(page, id, window)) log_.add(Event::disk_read, page);
}

/// Reads the pages of the window that lie on the disk, in the area of `wanted`, leaving a frame for
/// that. Returns whether there were any.
[[gnu::flatten]] bool Kernel::read_window(PageOf wanted, PageId wanted_id, ReadWindow window) {
  Pool& pool = pools_[spaces_.pool(wanted_id)];
  const auto is_on_disk = [&](PageId id) {
    return id != no_page && id != wanted_id && frame_of(id) == no_frame &&
           source_of(id) != Event::zero && &pools_[spaces_.pool(id)] == &pool &&
           !(bytes_ && bytes_->is_past_end(spaces_.info(id)));
  };

  // The request is made up first, so it does not grow by the pages that are evicted for it.
  request_.clear();
  for (std::uint64_t number = window.first; number < window.end; ++number) {
    if (request_.size() + 1 == pool.size) break;
    const PageId id = spaces_.neighbour(wanted, Page{number});
    if (is_on_disk(id)) request_.push_back({Page{number}, id});
  }

  for (const UsedPage& ahead : request_) {
    if (is_killed(wanted.pid)) break;
    load_ahead(pool, {wanted.pid, ahead.page}, ahead.id,
               raw(ahead.page) == window.mark ? Unused::marked : Unused::read);
  }
  return !request_.empty();
}

void Kernel::load_ahead(Pool& pool, PageOf page, PageId id, Unused unused) {
  const Time next_use = foresee(pool, page, id);
  log_.add(source_of(id), page);
  log_.add(Event::read_ahead, page);

  if (bytes_) fetch_bytes(id);
  const Frame own = give_frame(pool, id);
  pool.frames[own].unused = unused;
  pool.pager->install_ahead(spaces_.key(id), own, next_use);
  if (spaces_.info(id).users == 0) release(page, id);  // Its process was killed for the frame.
}

/// Linux also maps the resident pages near a fault, to save their minor faults. On x86 a new entry
/// has R set, even if the page is never used.
[[gnu::noinline]] void Kernel::fault_around(PageOf page) {
  constexpr std::uint64_t size = 16;
  for (std::uint64_t i = 0; i < size; ++i) {
    const Frame frame = frame_of(spaces_.find({page.pid, Page{raw(page.page) / size * size + i}}));
    if (frame == no_frame || info(frame).unused != Unused::read) continue;

    info(frame).unused = Unused::mapped;
    Pool& pool = pool_of(frame);
    pool.pager->set_referenced(pool.own(frame));
  }
}

/// For an offline policy: when a page that is being read ahead will be used. The future chains the
/// uses of a page, so this follows the chain from one that is known.
Time Kernel::foresee(const Pool& pool, PageOf page, PageId id) {
  if (pool.future == nullptr) return Future::never;
  const Future& future = *pool.future;

  Time& use = known_use_.make(id);
  if (use == 0 && spaces_.info(id).file) {
    const auto first = future.first_in_file.find(spaces_.place_in_file(page));
    use = first == future.first_in_file.end() ? Future::never : first->second;
  } else if (use == 0) {
    use = future.next_use(spaces_.key(id), 0);  // It was preloaded.
  }

  while (use <= pool.pager->now()) use = future.next_use({}, use);
  return use;
}

}  // namespace pagelab
