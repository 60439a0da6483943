// OnlineMin (Brodal, Moruz and Negoescu, 2011). Its layers describe every memory that OPT could
// now hold, and random priorities pick one of them.
#pragma once

#include "policies/policy.hpp"
#include "policies/theory/layers.hpp"

namespace pagelab {

class OnlineMin : public Policy {
 public:
  static PolicyInfo info() {
    return {
        .name = "online-min",
        .title = "OnlineMin",
        .rule = "Holds the pages of highest random priority among those that OPT might hold.",
        .bound = [](const Options&, double,
                    double k) { return std::optional(harmonic(static_cast<std::uint64_t>(k))); },
        .randomized = true,
        .can_be_sampled = never};
  }

  explicit OnlineMin(const Setup& setup) : frames_(setup.frames), random_(setup.seed) {}

  void on_fault(Page page) override {
    wanted_ = page;
    is_early_ = false;
    if (disturbed_) restart();
  }

  Frame victim(Memory) override {
    if (disturbed_) restart();
    if (is_early_) return layers_.lowest();
    if (layers_.contains(wanted_)) return layers_.lowest_in_tight_prefix(wanted_);
    return forgiving() ? layers_.lowest_in_tight_prefix({}) : layers_.lowest();
  }

  void on_evict(Frame frame, Memory memory) override {
    if (is_early_) return;  // The paper has no daemon, so this is taken as an exit.
    layers_.set_evicted(memory.page(frame));
    pages_[frame].reset();
  }

  void on_remove(Frame frame) override {
    if (!pages_[frame]) return;
    pages_[frame].reset();
    disturbed_ = true;
  }

  void on_load(Frame frame, Memory memory) override {
    is_early_ = true;
    pages_.make(frame) = memory.page(frame);
    on_hit(frame, memory);
  }

  void on_hit(Frame frame, Memory memory) override {
    if (disturbed_) restart();
    const Page page = memory.page(frame);
    const bool known = layers_.contains(page);
    if (!known && layers_.count() == frames_) {
      if (forgiving()) {
        layers_.drop_first();
      } else {
        layers_.merge_last_two();
      }
    }
    layers_.push({page, known ? layers_.dissolve(page).priority : random_.bits() >> 11, frame});
  }

  bool orders_by_use() const override { return true; }

  std::string why(Frame, Memory) const override {
    return !is_early_ && (layers_.contains(wanted_) || forgiving())
               ? "lowest priority in the first layers that are full"
               : "lowest priority";
  }

  void describe(State& state, Memory) const override {
    for (const auto& layer : layers_.members()) {
      std::vector<State::Item> items;
      items.reserve(layer.size());
      for (const Layers::Member& member : layer) items.push_back({member.page, member.priority});
      state.add(state.rows.empty() ? "first layer (priority)" : "next", items);
    }
  }

 private:
  /// A new page then counts as one of L1, which keeps the support to 3k pages.
  bool forgiving() const { return layers_.support() >= 3 * std::size_t{frames_}; }

  /// The paper has no exits. After one, the pages that are left start again as singletons.
  void restart() {
    const auto old = std::exchange(layers_, {}).members();
    for (const auto& layer : old) {
      for (const Layers::Member& member : layer) {
        if (member.frame != no_frame && pages_[member.frame] == member.page) layers_.push(member);
      }
    }
    disturbed_ = false;
  }

  std::uint32_t frames_;
  Random random_;
  Layers layers_;
  PerFrame<std::optional<Page>> pages_;
  Page wanted_{};
  bool disturbed_ = false;
  bool is_early_ = true;  // No page is wanted, so only a daemon can ask for a victim.
};

}  // namespace pagelab
