// The steps of paging under policy P, and the way that a bare run takes through them.
// Every shortcut is tested against it.
#pragma once

#include "kernel_sim/pager.hpp"

namespace pagelab {

template <class P>
class FaultHandler : public Pager {
 public:
  void begin_event() final {
    ++now_;
    policy_.on_begin(memory());
  }

  void touch(Frame frame, bool write) final {
    ++counters_.hits;
    if (table_.touch(frame, write)) policy_.on_bits(frame, memory());
    if constexpr (P::sees != Sees::bits) policy_.on_hit(frame, memory());
    if (write) policy_.on_write(frame);
  }

  void set_bits(Frame frame, bool referenced, bool modified) final {
    table_.entry(frame) = {true, referenced, modified};
    policy_.on_bits(frame, memory());
  }

  void announce(Page page) final { policy_.on_fault(page); }
  Frame pick_victim() final { return policy_.victim(memory()); }
  Frame to_clean() final { return policy_.to_clean(); }

  void evict(Frame frame) final {
    count_eviction(frame);
    policy_.on_evict(frame, memory());
    policy_.on_remove(frame);
    table_.unmap(frame);
  }

  void install(Page page, Frame frame, bool write) final {
    ++counters_.faults;
    table_.map(page, frame, {.present = true, .referenced = true, .modified = write});
    policy_.on_load(frame, memory());
    if (write) policy_.on_write(frame);
  }

  void install_ahead(Page page, Frame frame, Time next_use) final {
    table_.map(page, frame, {.present = true});
    policy_.on_load(frame, memory(next_use));
  }

  void ring_timer() final { policy_.on_timer(memory()); }

  Frame tick() final {
    policy_.on_tick(memory());
    return surplus();
  }

  Frame surplus() final { return policy_.surplus(memory()); }

 protected:
  FaultHandler(std::uint32_t frames, P policy) : Pager(frames), policy_(std::move(policy)) {}

  /// A bare run's access to a resident page. `leaves(frame)` hears of each eviction.
  void hit(Frame frame, bool write, const auto& leaves) {
    begin_event();
    touch(frame, write);
    end_event(leaves);
  }

  /// The same for any other page. It goes into a free frame, or else into a victim's.
  Frame fault(Page page, bool write, const auto& leaves) {
    begin_event();
    announce(page);
    if (!free_.empty()) count_fill();
    const Frame frame = free_.empty() ? reclaim(pick_victim(), leaves) : take_free_frame();
    install(page, frame, write);
    end_event(leaves);
    return frame;
  }

  P policy_;

 private:
  Frame reclaim(Frame victim, const auto& leaves) {
    for (Frame dirty{}; (dirty = to_clean()) != no_frame;) clean(dirty);
    leaves(victim);
    evict(victim);
    return victim;
  }

  void end_event(const auto& leaves) {
    for (Frame frame = tick(); frame != no_frame; frame = surplus()) free(reclaim(frame, leaves));
  }
};

}  // namespace pagelab
