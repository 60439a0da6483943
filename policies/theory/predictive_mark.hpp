// Predictive Marker (Lykouris and Vassilvitskii, 2018): trusts predictions until they fail.
#pragma once

#include "policies/parts/predictor.hpp"
#include "support/containers/heap.hpp"

namespace pagelab {

class PredictiveMark : public Policy {
 public:
  static constexpr Sees sees = Sees::future;
  static PolicyInfo info() {
    return {.name = "predictive-mark",
            .title = "predictive marking",
            .rule =
                "Evicts the unmarked page predicted furthest away, or a random one once a chain of "
                "wrong evictions passes H_k.",
            .options = {Predictor::noise_option()},
            .bound = sleator_tarjan,
            .randomized = true,
            .can_be_sampled = [](const Options& options) { return options.count("noise") == 0; }};
  }

  PredictiveMark(const Setup& setup, const Future& future)
      : predictor_(setup, future), random_(setup.seed), patience_(harmonic(setup.frames)) {}

  void on_preload(Frame frame, Memory memory) override {
    on_load(frame, memory);
    unmarked_.push(frame, predicted_[frame]);
  }
  void on_load(Frame frame, Memory memory) override {
    predicted_.make(frame) = predictor_.predict(frame, memory);
  }
  void on_hit(Frame frame, Memory memory) override {
    on_remove(frame);
    on_load(frame, memory);
  }
  void on_remove(Frame frame) override {
    if (unmarked_.contains(frame)) unmarked_.erase(frame);
  }
  void on_fault(Page page) override { wanted_ = page; }

  Frame victim(Memory memory) override {
    if (unmarked_.empty()) {
      for (const Frame frame : memory.resident()) unmarked_.push(frame, predicted_[frame]);
      chains_.clear();
    }
    const auto earlier = chains_.find(wanted_);
    chain_ = earlier == chains_.end() ? 1 : earlier->second + 1;
    return chain_ <= patience_ ? unmarked_.top() : unmarked_.at(random_.below(unmarked_.size()));
  }
  void on_evict(Frame frame, Memory memory) override { chains_[memory.page(frame)] = chain_; }

  std::string_view notes() const override { return "its mark"; }
  std::string note(Frame frame, Memory) const override {
    return unmarked_.contains(frame) ? "0" : "1";
  }

  std::string why(Frame, Memory) const override {
    if (chain_ <= patience_) return "the unmarked page predicted furthest ahead";
    return fmt::format("drawn from the unmarked, after {} wrong evictions in a chain", chain_ - 1);
  }
  void describe(State& state, Memory memory) const override {
    state.add("by frame (prediction)", memory, memory.resident(),
              [&](Frame frame) { return predicted_[frame]; });
    state.add("(mark)", memory, memory.resident(),
              [&](Frame frame) { return !unmarked_.contains(frame); });
  }

 private:
  Predictor predictor_;
  Random random_;
  double patience_;
  PerFrame<std::int64_t> predicted_;
  Heap<Frame, std::int64_t, std::greater<>> unmarked_;
  boost::unordered_flat_map<Page, std::uint32_t> chains_;  // For pages evicted in this phase.
  std::uint32_t chain_ = 0;
  Page wanted_{};
};

}  // namespace pagelab
