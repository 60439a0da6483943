// Policies as students get them wrong.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include "policies/classic/clock.hpp"
#include "policies/classic/lfu.hpp"
#include "policies/classic/lru.hpp"

namespace pagelab {

class CarelessPolicy : public Policy {
 public:
  std::string why(Frame, Memory) const override { return "chosen by mistake"; }
  void describe(State&, Memory) const override {}
};

/// Its hand does not move past the victim, or else starts from frame 0 each time.
template <bool restarts>
class CarelessClock : public CarelessPolicy {
 public:
  static PolicyInfo info() { return Clock::info(); }

  explicit CarelessClock(const Setup& setup)
      : hand_(setup.frames), load_bit_(setup.options.count("load_bit") == 1) {}

  void on_load(Frame frame, Memory memory) override {
    if (!load_bit_) memory.clear_referenced(frame);
  }

  Frame victim(Memory memory) override {
    if (restarts) hand_.rewind();
    while (memory.clear_referenced(hand_.frame())) hand_.pass();
    return hand_.frame();
  }

 private:
  Hand hand_;
  bool load_bit_;
};

/// A hit refreshes a page only if it is a read.
class LruOfReads : public Lru {
 public:
  using Lru::Lru;

  void on_hit(Frame frame, Memory) override { read_ = frame; }
  void on_write(Frame) override { read_ = no_frame; }
  void on_tick(Memory memory) override {
    if (read_ != no_frame) Lru::on_hit(std::exchange(read_, no_frame), memory);
  }

 private:
  Frame read_ = no_frame;
};

/// A new page keeps the time of the victim whose frame it takes.
class LruOfHits : public Lru {
 public:
  using Lru::Lru;

  void on_remove(Frame) override {}
  void on_load(Frame frame, Memory memory) override {
    if (!by_use_.contains(frame)) Lru::on_load(frame, memory);
  }
};

/// A page's count outlives its eviction.
class LfuOfAllTime : public CarelessPolicy {
 public:
  static PolicyInfo info() { return Lfu::info(); }

  explicit LfuOfAllTime(const Setup& setup) : ties_by_use_(setup.options.text("tie") == "lru") {}

  void on_load(Frame frame, Memory memory) override {
    by_count_.push(frame, {++counts_[memory.page(frame)], ++clock_});
  }
  void on_hit(Frame frame, Memory memory) override {
    const std::uint64_t order = ties_by_use_ ? ++clock_ : by_count_.key(frame).second;
    by_count_.update(frame, {++counts_[memory.page(frame)], order});
  }
  void on_remove(Frame frame) override { by_count_.erase(frame); }
  Frame victim(Memory) override { return by_count_.top(); }

 private:
  bool ties_by_use_;
  std::uint64_t clock_ = 0;
  boost::unordered_flat_map<Page, std::uint64_t> counts_;
  Heap<Frame, std::pair<std::uint64_t, std::uint64_t>> by_count_;
};

class FirstFrame : public CarelessPolicy {
 public:
  static PolicyInfo info() { return {.name = "one fixed frame", .rule = ""}; }

  explicit FirstFrame(const Setup&) {}
  Frame victim(Memory) override { return Frame{0}; }
};

class RandomButLast : public CarelessPolicy {
 public:
  static PolicyInfo info() { return {.name = "random", .rule = "", .randomized = true}; }

  explicit RandomButLast(const Setup& setup)
      : choices_(std::max(setup.frames - 1, 1U)), random_(setup.seed) {}
  Frame victim(Memory) override { return static_cast<Frame>(random_.below(choices_)); }

 private:
  std::uint32_t choices_;
  Random random_;
};

}  // namespace pagelab
