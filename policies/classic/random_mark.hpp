// Randomized marking (Fiat, Karp, Luby, McGeoch, Sleator and Young, 1991).
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "policies/policy.hpp"

namespace pagelab {

class RandomMark : public Policy {
 public:
  static PolicyInfo info() {
    return {.name = "random-mark",
            .title = "random marking",
            .rule = "As mark, but evicts an unmarked page chosen uniformly.",
            .bound =
                [](const Options& options, double h, double k) {
                  return std::min(sleator_tarjan(options, h, k),
                                  {2 * harmonic(static_cast<std::uint64_t>(k))});
                },
            .young_bound = young,
            .randomized = true,
            .shortcut = Shortcut::uniform_unmarked,
            .ignores_repeats = always,
            .choice = Latitude::unmarked};
  }

  explicit RandomMark(const Setup& setup) : frames_(setup.frames), random_(setup.seed) {}

  void on_preload(Frame frame, Memory) override { unmark(frame); }
  void on_hit(Frame frame, Memory) override { mark(frame); }
  void on_remove(Frame frame) override { mark(frame); }  // So the next page here loads marked.

  Frame victim(Memory memory) override {
    if (unmarked_.empty()) {
      for (std::uint32_t frame = 0; frame < frames_; ++frame) {
        if (memory.holds(Frame{frame})) unmark(Frame{frame});
      }
    }
    return unmarked_[random_.below(unmarked_.size())];
  }

  std::string_view notes() const override { return "its mark"; }
  std::string note(Frame frame, Memory) const override { return is_marked(frame) ? "1" : "0"; }

  std::string why(Frame, Memory) const override {
    return fmt::format("drawn from {} unmarked", unmarked_.size());
  }
  void describe(State& state, Memory memory) const override {
    state.add("by frame (mark)", memory, memory.resident(),
              [&](Frame frame) { return is_marked(frame); });
  }

 private:
  /// Young, "On-line caching as cache size varies", 1991.
  static std::optional<double> young(const Options&, double h, double k) {
    if (h >= k) return std::nullopt;

    const double r = k / (k - h);
    return r > std::numbers::e ? 2 * (std::log(r) - std::log(std::log(r)) + 0.5) : 2;
  }

  bool is_marked(Frame frame) const { return !places_.has(frame) || places_[frame] == 0; }

  void unmark(Frame frame) {
    unmarked_.push_back(frame);
    places_.make(frame) = unmarked_.size();
  }

  void mark(Frame frame) {
    if (is_marked(frame)) return;
    unmarked_[places_[frame] - 1] = unmarked_.back();
    places_[unmarked_.back()] = places_[frame];
    unmarked_.pop_back();
    places_[frame] = 0;
  }

  std::uint32_t frames_;
  Random random_;
  std::vector<Frame> unmarked_;
  PerFrame<std::size_t> places_;  // In unmarked_, from 1.
};

}  // namespace pagelab
