#pragma once

#include "kernel_sim/fault_handler.hpp"

namespace pagelab {

/// The loops around the fault handler for policy P. They have no virtual calls.
template <class P>
class PagerOf final : public FaultHandler<P> {
 public:
  PagerOf(std::uint32_t frames, P policy) : FaultHandler<P>(frames, std::move(policy)) {}

  void run(Batch accesses) override {
    run_batch(accesses, [](Event, Page, Time) {});
  }

  void run(Batch accesses, EventLog& log) override {
    run_batch(accesses, [&log, first = now_ + 1](Event kind, Page page, Time time) {
      log.cause = static_cast<std::uint32_t>(time - first);
      log.add(kind, {{}, page});
    });
  }

  void run_numbered(std::span<const Numbered> accesses, FramesByNumber& where) override {
    table_.expect_few_lookups();
    const auto forget = [&where](Frame frame) { where.frames[where.numbers[frame]] = no_frame; };

    while (!(accesses = run_until_fault(accesses, where, forget)).empty()) {
      const auto [number, writes] = accesses.front();
      const Frame frame = this->fault(where.pages[number], writes, forget);
      where.numbers.make(frame) = number;
      where.frames[number] = frame;
      accesses = accesses.subspan(1);
    }
  }

  [[gnu::flatten]] void run_hits(Batch events, Pid pid, Mmu& mmu, FrameRange frames,
                                 HitRun& run) override {
    const Time start = now_;
    for (const Reference& access : events) {
      if (access.op > Op::write || access.pid != pid) break;
      const Pte entry = mmu.translate(pid, access.page);
      if (!entry.allows(access.writes()) || !frames.holds(entry.frame())) {
        run.next = entry;
        break;
      }

      this->begin_event();
      this->touch(frames.own(entry.frame()), access.writes());
      if (this->tick() != no_frame) break;
    }
    run.hits = now_ - start;
  }

  void expect(Batch accesses) override {
    if (free_.empty()) policy_.expect(accesses, this->memory());
  }

  void preload(Page page, FrameEntry bits, Time age) override {
    policy_.on_fault(page);
    const Frame frame = this->take_free_frame();
    table_.map(page, frame, bits);
    policy_.on_preload(frame, this->memory());
    table_.entry(frame).referenced = bits.referenced;  // Some policies clear it for a new page.
    policy_.on_age(frame, age);
  }

  void end_table(const std::vector<Frame>& by_use, bool states_hand) override {
    policy_.on_table(by_use, states_hand, this->memory());
  }

  void discard(Frame frame) override {
    policy_.on_remove(frame);
    table_.unmap(frame);
    free_.give(frame, now_ + 1);
  }

  const Policy& policy() const override { return policy_; }
  std::unique_ptr<Pager> clone() const override { return std::make_unique<PagerOf>(*this); }

 private:
  using FaultHandler<P>::policy_, FaultHandler<P>::table_, FaultHandler<P>::free_,
      FaultHandler<P>::now_;

  [[gnu::flatten, gnu::noinline]] std::span<const Numbered> run_until_fault(
      std::span<const Numbered> accesses, const FramesByNumber& where, const auto& forget) {
    const Frame* const frames = where.frames.data();
    std::size_t done = 0;
    for (const Numbered access : accesses) {
      const Frame frame = frames[access.page];
      if (frame == no_frame) break;
      this->hit(frame, access.writes, forget);
      ++done;
    }
    return accesses.subspan(done);
  }

  /// `tell(kind, page, time)` hears of each fault and eviction.
  void run_batch(Batch accesses, const auto& tell) {
    constexpr Time long_run = 1000;
    if (now_ > long_run) table_.expect_many_lookups();

    while (!accesses.empty()) {
      expect(accesses);
      accesses = run_until_fill(accesses, tell);
      if (accesses.empty()) break;
      access(accesses.front(), no_frame, tell);
      accesses = accesses.subspan(1);
    }
  }

  /// Tables grow only when a free frame is filled. A loop that stops short of that makes no calls,
  /// so the compiler can keep the handler's state in registers. Returns the accesses left.
  [[gnu::flatten, gnu::noinline]] Batch run_until_fill(Batch accesses, const auto& tell) {
    const auto visit = [&](const Reference& each) {
      const Frame frame = table_.find(each.page);
      if (frame == no_frame && !free_.empty()) return false;
      access(each, frame, tell);
      return true;
    };
    return table_.while_looking_ahead(accesses, visit, [&](Page page) { policy_.prefetch(page); });
  }

  void access(const Reference& access, Frame frame, const auto& tell) {
    const auto leaves = [&](Frame victim) { tell(Event::eviction, table_.page(victim), now_); };
    if (frame != no_frame) return this->hit(frame, access.writes(), leaves);

    tell(Event::fault, access.page, now_ + 1);
    if (!free_.empty()) tell(Event::fill, access.page, now_ + 1);
    this->fault(access.page, access.writes(), leaves);
  }
};

}  // namespace pagelab
