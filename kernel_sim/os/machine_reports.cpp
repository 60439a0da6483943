#include "kernel_sim/os/machine.hpp"

#include <stdexcept>

namespace pagelab {

void Machine::explain(const Reference& access, Step& step, bool snapshot) {
  const PerEvent<std::uint64_t> before = events_;
  const std::uint64_t fills = counters().fills;
  step_ = &step;
  step.reference = access;
  step.frame = this->access(access);
  step_ = nullptr;

  const auto happened = [&](Event event) { return events_.of(event) > before.of(event); };
  if (happened(Event::fault)) step.outcome = Step::Outcome::fault;
  if (happened(Event::minor_fault)) step.outcome = Step::Outcome::minor_fault;
  if (happened(Event::segv)) step.outcome = Step::Outcome::segv;
  step.filled = counters().fills > fills;
  step.copied = happened(Event::copy);
  step.denied = happened(Event::segprot);
  if (bytes_ && step.frame != no_frame) step.value = bytes_->in(step.frame)[access.offset];
  if (snapshot) take_snapshot(step);
}

void Machine::take_snapshot(Step& step) {
  step.frames.resize(frames_);
  for (const Pool& pool : pools_) {
    for (Frame frame{}; pool.tenants.has(frame); frame = Frame{raw(frame) + 1}) {
      if (pool.pager->table().entry(frame).present)
        step.frames[raw(pool.global(frame))] = name(pool.tenants[frame].content);
    }
  }
  if (config_.mmu.tlb.entries <= 64) {
    mmu_.tlb().for_each(
        [&](Pid pid, Page page, Pte entry) { step.tlb.push_back({{pid, page}, entry.frame()}); });
  }
  step.state = busy_->pager->state(std::max<std::size_t>(32, 2 * std::size_t{frames_}));
  for (State::Row& row : step.state.rows) {
    for (State::Item& item : row.items) {
      const auto content = spaces_.content_of_key(item.page);
      const PageOf page = content ? name(*content) : PageOf{{}, item.page};
      item.page = page.page;
      step.owners.push_back(page.pid);
    }
  }
}

Counters Machine::counters() const {
  Counters sum;
  for (const Pool& pool : pools_) sum += pool.pager->counters();
  return sum;
}

double Machine::mean_resident() const {
  double sum = 0;
  for (const Pool& pool : pools_) sum += pool.pager->mean_resident();
  return sum;
}

void Machine::reset_counters() {
  for (const Pool& pool : pools_) pool.pager->reset_counters();
  mmu_.reset_counters();
  events_ = {};
  by_process_.assign(by_process_.size(), {});
  cycles_ = 0;
}

void Machine::check_invariants() const {
  const auto require = [](bool holds, const char* what) {
    if (!holds) throw std::logic_error(what);
  };
  std::size_t resident = 0;
  std::size_t mapped = 0;
  for (const Pool& pool : pools_) {
    for (Frame frame{}; pool.tenants.has(frame); frame = Frame{raw(frame) + 1}) {
      const auto& [content, mapped_by, first] = pool.tenants[frame];
      if (!pool.pager->table().entry(frame).present) continue;
      ++resident;
      require(whereabouts_[content].frame == pool.global(frame),
              "a content is not where its frame says");
      require(pool.pager->table().find(spaces_.key(content)) == frame,
              "the pager has another page in a frame");
      for (const PageOf& page : mapped_by) {
        if (!maps(page, pool.global(frame))) continue;
        ++mapped;
        require(mmu_.entry(page.pid, page.page).writable == 0 || spaces_.info(content).users == 1,
                "a page shared by a fork is writable");
      }
    }
  }
  for (Content content{}; whereabouts_.has(content); content = Content{raw(content) + 1}) {
    const auto [frame, in_swap] = whereabouts_[content];
    resident -= frame != no_frame ? 1 : 0;
    require(spaces_.info(content).users > 0 || (frame == no_frame && !in_swap),
            "an exit left a frame or swap in use");
    require(!in_swap || !spaces_.info(content).file, "a file page is in swap");
  }
  require(resident == 0, "a content claims a frame that holds another");
  require(mapped == mmu_.present_pages(),
          "a page table maps a frame that the reverse map does not know");
  mmu_.tlb().for_each([&](Pid pid, Page page, Pte cached) {
    require(cached == mmu_.entry(pid, page), "the TLB is stale");
    require(config_.mmu.tlb.asid || pid == running_, "the TLB was not flushed");
  });
}

}  // namespace pagelab
