// SIEVE (Zhang, Yang, Yue, Vigfusson and Rashmi, 2024): a clock whose survivors stay in place.
#pragma once

#include "policies/classic/fifo.hpp"

namespace pagelab {

class Sieve : public Fifo {
 public:
  static PolicyInfo info() {
    return {.name = "sieve",
            .title = "SIEVE",
            .rule =
                "A hand moves from old pages to new, clearing visited bits, and evicts the first "
                "unvisited page.",
            .can_be_sampled = never};
  }

  using Fifo::Fifo;

  void on_load(Frame frame, Memory memory) override {
    memory.clear_referenced(frame);
    by_age_.push_back(frame);
  }

  Frame victim(Memory memory) override {
    for (;; hand_ = by_age_.after(hand_)) {
      if (hand_ == no_frame) hand_ = by_age_.front();
      if (!memory.clear_referenced(hand_)) return hand_;
    }
  }

  void on_remove(Frame frame) override {
    if (hand_ == frame) hand_ = by_age_.after(frame);
    by_age_.erase(frame);
  }

  Frame hand() const override { return hand_ == no_frame ? by_age_.front() : hand_; }
  std::string_view notes() const override { return "its visited bit"; }

  std::string why(Frame, Memory) const override { return "first unvisited page from the hand"; }
  void describe(State& state, Memory memory) const override {
    state.add_bits("oldest first (visited)", memory, by_age_.items());
    if (!by_age_.empty()) state.add("hand", memory, {hand_ == no_frame ? by_age_.front() : hand_});
  }

 private:
  Frame hand_ = no_frame;
};

}  // namespace pagelab
