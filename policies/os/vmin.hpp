// The offline optimum for variable space (Prieve and Fabry, 1976). It faults just where the working
// set does, and holds no page that will not be used in time.
#pragma once

#include "policies/future.hpp"
#include "policies/policy.hpp"
#include "support/containers/list.hpp"
#include "support/containers/tournament.hpp"

namespace pagelab {

class Vmin : public Policy {
 public:
  static constexpr Sees sees = Sees::future;
  static PolicyInfo info() {
    return {.name = "vmin",
            .title = "optimal variable space",
            .rule =
                "Keeps a page if its next use is within tau events, and else only for its own "
                "step. If they do not fit, the one used furthest ahead leaves.",
            .options = {Option::count("tau", 100, 1, Option::huge, "the window, in events")
                            .says({"Here tau is {} references."})},
            .varies_allocation = true,
            .can_be_sampled = never};
  }

  Vmin(const Setup& setup, const Future& future)
      : tau_(setup.options.count("tau")), future_(&future) {}

  void on_load(Frame frame, Memory memory) override {
    const Time next = memory.next_use(frame, *future_);
    next_uses_.set(frame, next);
    used_.make(frame) = memory.now();
    if (next == Future::never || next - memory.now() > tau_) leaving_.push_back(frame);
  }
  void on_hit(Frame frame, Memory memory) override {
    on_remove(frame);
    on_load(frame, memory);
  }
  void on_remove(Frame frame) override {
    if (leaving_.contains(frame)) leaving_.erase(frame);
  }

  Frame victim(Memory memory) override {
    if (!leaving_.empty()) return leaving_.front();
    while (!memory.holds(next_uses_.top())) next_uses_.set(next_uses_.top(), 0);
    return next_uses_.top();
  }

  /// A page is there for the whole of its own step, so it leaves during the next.
  Frame surplus(Memory memory) override {
    return !leaving_.empty() && used_[leaving_.front()] < memory.now() ? leaving_.front()
                                                                       : no_frame;
  }

  std::string why(Frame frame, Memory) const override {
    if (leaving_.contains(frame)) return fmt::format("not used again within {} events", tau_);
    return fmt::format("next used furthest ahead, at time {}", next_uses_.key(frame));
  }
  void describe(State& state, Memory memory) const override {
    state.add("by frame (next use, if it stays)", memory, memory.resident(), [&](Frame frame) {
      return leaving_.contains(frame) ? std::nullopt : std::optional(next_uses_.key(frame));
    });
  }

 private:
  Time tau_;
  const Future* future_;
  Tournament<Frame> next_uses_;
  PerFrame<Time> used_;
  List<Frame> leaving_;
};

}  // namespace pagelab
