// LRU-K (O'Neil, O'Neil and Weikum, 1993): judge a page by its K-th last reference.
#pragma once

#include <array>
#include <utility>

#include "policies/parts/page_queue.hpp"
#include "policies/parts/timeline.hpp"
#include "policies/policy.hpp"
#include "support/containers/heap.hpp"
#include "support/containers/list.hpp"

namespace pagelab {

class LruK : public Policy {
 public:
  static PolicyInfo info() {
    return {
        .name = "lru-k",
        .title = "LRU-K",
        .rule =
            "Evicts the page whose K-th last reference is oldest. Pages with fewer go first, "
            "by LRU.",
        .options = {Option::count("k", 2, 1, max_k, "K, the references kept for each page")
                        .says({"Here K is {}."}),
                    Option::count("correlated", 0, 0, Option::huge,
                                  "references this close together count as one")
                        .says({"", "References within {} of each other count as one."}),
                    Option::count("ghosts", 100, 0, 1e6,
                                  "evicted pages remembered, in percent of the frames")
                        .says({"It remembers as many evicted pages as {}% of the frames."})},
        .can_be_sampled = [](const Options& options) { return options.count("correlated") == 0; }};
  }

  explicit LruK(const Setup& setup)
      : k_(setup.options.count("k")),
        correlated_(setup.options.count("correlated")),
        ghost_limit_(setup.share("ghosts")) {}

  void on_fault(Page page) override { returning_ = ghosts_.take(page).value_or(History{}); }

  void on_load(Frame frame, Memory) override {
    pages_.make(frame) = {shifted(returning_, 0), 0};
    pages_[frame].history[0] = pages_[frame].last = ++clock_;
    recent_.push_back(frame);
  }

  void on_hit(Frame frame, Memory) override {
    Resident& page = pages_[frame];
    if (++clock_ - page.last > correlated_) {
      page.history = shifted(page.history, page.last - page.history[0]);
      page.history[0] = clock_;
    }
    page.last = clock_;
    on_remove(frame);
    recent_.push_back(frame);
  }

  Frame victim(Memory) override {
    while (!recent_.empty() && clock_ + 1 - pages_[recent_.front()].last > correlated_) {
      const Frame frame = recent_.pop_front();
      eligible_.push(frame, {pages_[frame].history[k_ - 1], pages_[frame].last});
    }
    return eligible_.empty() ? recent_.front() : eligible_.top();
  }

  void on_evict(Frame frame, Memory memory) override {
    ghosts_.push_back(memory.page(frame), pages_[frame].history);
    ghosts_.trim(ghost_limit_);
  }
  void on_remove(Frame frame) override {
    if (recent_.contains(frame)) return recent_.erase(frame);
    eligible_.erase(frame);
  }

  bool orders_by_use() const override { return true; }

  std::string why(Frame frame, Memory) const override {
    if (recent_.contains(frame))
      return "least recently used, as all are in their correlated period";
    if (pages_[frame].history[k_ - 1] != 0)
      return fmt::format("the oldest of the last {} references", k_);
    return fmt::format("least recently used of those with fewer than {} references", k_);
  }

  void describe(State& state, Memory memory) const override {
    Timeline references;
    const auto add = [&](Page page, const History& history) {
      for (std::size_t i = 0; i < k_ && history[i] != 0; ++i) references.add(history[i], {page});
    };
    for (const Frame frame : memory.resident()) add(memory.page(frame), pages_[frame].history);
    std::vector<State::Item> ghosts;
    ghosts_.describe(state, [&](Page page, const History& history) {
      add(page, history);
      ghosts.push_back({page});
    });
    state.add("references kept, oldest first", references.oldest_first());
    state.add("ghosts", std::move(ghosts));
    if (correlated_ > 0) state.not_finite = "a correlated period makes it do arithmetic on times";
  }

 private:
  static constexpr std::size_t max_k = 3;
  using History = std::array<Time, max_k>;  // The newest first; 0 is none.

  struct Resident {
    History history{};
    Time last = 0;
  };

  /// Makes room for a new reference. A burst that took `burst` shrinks to a point.
  static History shifted(History history, Time burst) {
    for (std::size_t i = max_k - 1; i > 0; --i)
      history[i] = history[i - 1] == 0 ? 0 : history[i - 1] + burst;
    return history;
  }

  std::size_t k_;
  Time correlated_;
  std::size_t ghost_limit_;
  PerFrame<Resident> pages_;
  List<Frame> recent_;  // Used since the last eviction, or still in their correlated period.
  Heap<Frame, std::pair<Time, Time>> eligible_;
  PageQueue<History> ghosts_;
  History returning_{};
  Time clock_ = 0;
};

}  // namespace pagelab
