// The offline optimum (Belady, 1966).
#pragma once

#include "policies/future.hpp"
#include "policies/policy.hpp"
#include "support/containers/tournament.hpp"

namespace pagelab {

class Opt : public Policy {
 public:
  static constexpr Sees sees = Sees::future;
  static PolicyInfo info() {
    return {
        .name = "opt",
        .title = "optimal replacement",
        .aliases = {"lfd", "belady", "min", "ff", "optimal"},
        .rule = "Evicts the page whose next use is furthest away.",
        .options =
            {Option::choice("tie", {"lru", "fifo", "lifo", "frame", "clean", "dirty"},
                            "among pages never used again; it changes only write-backs")
                 .says({"Of pages that are never used again, the least recently used leaves.",
                        "Of pages that are never used again, the one loaded first leaves.",
                        "Of pages that are never used again, the one loaded last leaves.",
                        "Of pages that are never used again, the one in the lowest frame leaves.",
                        ("Of pages that are never used again, a clean one leaves first, and then "
                         "the least recently used."),
                        ("Of pages that are never used again, a dirty one leaves first, and then "
                         "the least recently used.")})},
        .shortcut = Shortcut::opt_stack,
        .choice = Latitude::never_used_again};
  }

  Opt(const Setup& setup, const Future& future)
      : tie_(setup.options.choice<Tie>("tie")), future_(&future) {}

  void on_load(Frame frame, Memory memory) override {
    loaded_.make(frame) = clock_;
    next_uses_.set(frame, key(frame, memory));
  }
  void on_hit(Frame frame, Memory memory) override { next_uses_.update(frame, key(frame, memory)); }

  /// An emptied frame keeps its old key, since it is nearly always refilled at once.
  Frame victim(Memory memory) override {
    while (!memory.holds(next_uses_.top())) next_uses_.set(next_uses_.top(), 0);
    return next_uses_.top();
  }

  bool orders_by_use() const override {
    return tie_ == Tie::lru || tie_ == Tie::clean || tie_ == Tie::dirty;
  }

  std::string why(Frame frame, Memory) const override {
    if (next_uses_.key(frame) >= Future::never) return "never used again";
    return fmt::format("next used furthest ahead, at time {}", next_uses_.key(frame));
  }
  void describe(State& state, Memory memory) const override {
    state.add("by frame (next use, if any)", memory, memory.resident(), [&](Frame frame) {
      return next_uses_.key(frame) < Future::never ? std::optional(next_uses_.key(frame))
                                                   : std::nullopt;
    });
  }

 private:
  enum class Tie : std::uint8_t { lru, fifo, lifo, frame, clean, dirty };

  /// The next use. A page that has none ranks past the end, by the tie-break.
  Time key(Frame frame, Memory memory) {
    constexpr Time far = Time{5} << 30;  // Past any time, since a recording has a limit.
    const Time used = clock_++;
    const Time next = memory.next_use(frame, *future_);
    if (next != Future::never) return next;
    switch (tie_) {
      case Tie::fifo: return 2 * far - loaded_[frame];
      case Tie::lifo: return 2 * far + loaded_[frame];
      case Tie::frame: return 2 * far - raw(frame);
      case Tie::clean: return (memory.modified(frame) ? 2 : 3) * far - used;
      case Tie::dirty: return (memory.modified(frame) ? 3 : 2) * far - used;
      default: return 2 * far - used;
    }
  }

  Tie tie_;
  const Future* future_;
  Time clock_ = 0;  // Unlike the kernel's, it also orders preloaded pages.
  PerFrame<Time> loaded_;
  Tournament<Frame> next_uses_;
};

}  // namespace pagelab
