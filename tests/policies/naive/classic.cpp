#include <set>

#include "tests/policies/naive/model.hpp"

namespace naive {
namespace {

using Key = std::function<std::pair<int, int>(const Model::Entry&)>;

/// Evicts the page with the lowest key.
struct ByKey : Model {
  Key key;
  explicit ByKey(Key of) : key(std::move(of)) {}
  int victim(int) override {
    return lowest([&](int page) { return key(at[page]); });
  }
};

struct Opt : ByKey {
  using ByKey::ByKey;
  int victim(int) override {
    return lowest([&](int page) { return std::pair(-next_use(page), key(at[page])); });
  }
};

struct Lookahead : Model {
  int depth;
  explicit Lookahead(int references) : depth(references) {}
  int victim(int) override {
    return lowest([&](int page) {
      return next_use(page) > now + depth ? std::pair(0, at[page].used)
                                          : std::pair(1, -next_use(page));
    });
  }
};

struct RoundRobin : Model {
  int victim(int) override { return move_hand_past(frames[hand]); }
};

struct Clock : Model {
  bool load_bit;
  int period;
  explicit Clock(bool bit, int events = 0) : load_bit(bit), period(events) {}
  void tick() override {
    for (auto& [page, entry] : at) entry.r = entry.r && (period == 0 || now % period != 0);
  }
  void loaded(int page) override { at[page].r = load_bit; }
  int victim(int) override {
    while (take_r(frames[hand])) hand = (hand + 1) % k;
    return move_hand_past(frames[hand]);
  }
};

struct Gclock : Model {
  int most;
  std::map<int, int> lives;
  explicit Gclock(int max) : most(max) {}
  void loaded(int page) override { lives[page] = 1; }
  void hit(int page) override { lives[page] = std::min(lives[page] + 1, most); }
  int victim(int) override {
    for (int i = hand;; ++i) {
      if (lives[frames[i % k]]-- == 0) return move_hand_past(frames[i % k]);
    }
  }
};

struct AnyPage : Model {
  int victim(int) override { return suggestion; }
};

/// R serves as the mark.
struct Mark : Model {
  bool by_lot;
  explicit Mark(bool random) : by_lot(random) {}
  int victim(int) override {
    if (std::ranges::all_of(frames, [&](int page) { return at[page].r; })) {
      for (const int page : frames) at[page].r = false;
    }
    return by_lot && !at[suggestion].r ? suggestion : lowest([&](int page) { return at[page].r; });
  }
};

struct Fwf : Model {
  bool flushing = false;
  int victim(int) override {
    flushing = true;
    return frames[0];
  }
  void tick() override {
    for (int frame = 1; flushing && frame < k; ++frame) evict(frames[frame]);
    flushing = false;
  }
};

struct SegmentedFifo : Model {
  int percent;
  Pages primary;
  Pages secondary;
  explicit SegmentedFifo(int share) : percent(share) {}
  void loaded(int page) override {
    primary.push_back(page);
    if (size(primary) > k - k * percent / 100) secondary.push_back(pop(primary));
  }
  void hit(int page) override {
    if (drop(secondary, page)) loaded(page);
  }
  int victim(int) override { return pop(secondary.empty() ? primary : secondary); }
  void exited(int page) override { drop(primary, page) || drop(secondary, page); }
};

/// LRU that also frees every page last used before `oldest_kept`.
struct Shrinking : Model {
  int tau;
  int oldest_kept = 0;
  explicit Shrinking(int events) : tau(events) {}
  int victim(int) override {
    return lowest([&](int page) { return at[page].used; });
  }
  void tick() override {
    std::set<std::pair<int, int>> by_use;
    for (const auto& [page, entry] : at) by_use.emplace(entry.used, page);
    for (const auto& [used, page] : by_use) {
      if (used < oldest_kept) evict(page);
    }
  }
};

struct WorkingSet : Shrinking {
  using Shrinking::Shrinking;
  void tick() override {
    oldest_kept = now - tau + 1;
    Shrinking::tick();
  }
};

struct Vmin : Model {
  int tau;
  explicit Vmin(int events) : tau(events) {}
  bool wanted_soon(int page) {
    const auto after_use = script.begin() + at[page].used;
    return has(Pages(after_use, after_use + std::min<int>(tau, script.end() - after_use)), page);
  }
  int victim(int) override {
    return lowest([&](int page) { return std::pair(wanted_soon(page), -next_use(page)); });
  }
  void tick() override {
    for (const int page : Pages(frames)) {
      if (page != nothing && at[page].used < now && !wanted_soon(page)) evict(page);
    }
  }
};

struct Pff : Shrinking {
  int last_fault = 0;
  using Shrinking::Shrinking;
  void loaded(int) override {
    oldest_kept = now - last_fault > tau ? last_fault : 0;
    last_fault = now;
  }
};

struct Climb : Model {
  Pages from_top;
  void loaded(int page) override { from_top.push_back(page); }
  void exited(int page) override { drop(from_top, page); }
  void hit(int page) override {
    const auto place = std::ranges::find(from_top, page);
    if (place != from_top.begin()) std::iter_swap(place, place - 1);
  }
  int victim(int) override {
    const int bottom = from_top.back();
    from_top.pop_back();
    return bottom;
  }
};

}  // namespace

Models classic_models() {
  const Key lru = [](auto& e) { return std::pair(e.used, 0); };
  const Key fifo = [](auto& e) { return std::pair(e.loaded, 0); };
  const Key lifo = [](auto& e) { return std::pair(-e.loaded, 0); };
  return {{"lru", model<ByKey>(lru)},
          {"mru", model<ByKey>([](auto& e) { return std::pair(-e.used, 0); })},
          {"fifo", model<ByKey>(fifo)},
          {"lifo", model<ByKey>(lifo)},
          {"lfu", model<ByKey>([](auto& e) { return std::pair(e.count, e.loaded); })},
          {"lfu:tie=lru", model<ByKey>([](auto& e) { return std::pair(e.count, e.used); })},
          {"mfu", model<ByKey>([](auto& e) { return std::pair(-e.count, e.loaded); })},
          {"mfu:tie=lru", model<ByKey>([](auto& e) { return std::pair(-e.count, e.used); })},
          {"climb", model<Climb>()},
          {"opt", model<Opt>(lru)},
          {"opt:tie=fifo", model<Opt>(fifo)},
          {"opt:tie=lifo", model<Opt>(lifo)},
          {"opt:tie=frame", model<Opt>([](auto& e) { return std::pair(e.frame, 0); })},
          {"opt:tie=dirty", model<Opt>([](auto& e) { return std::pair(e.m ? 0 : 1, e.used); })},
          {"opt:tie=clean", model<Opt>([](auto& e) { return std::pair(e.m ? 1 : 0, e.used); })},
          {"blind-oracle", model<Opt>([](auto& e) { return std::pair(-e.frame, 0); })},
          {"lookahead:depth=0", model<ByKey>(lru)},
          {"lookahead", model<Lookahead>(1)},
          {"lookahead:depth=9", model<Lookahead>(9)},
          {"round-robin", model<RoundRobin>()},
          {"clock", model<Clock>(true)},
          {"clock:period=5", model<Clock>(true, 5)},
          {"gclock", model<Gclock>(3)},
          {"clock:period=3:tick=before", ticking_first(model<Clock>(true, 3))},
          {"gclock:max=1", model<Clock>(true)},
          {"clock:load_bit=0", model<Clock>(false)},
          {"random", model<AnyPage>()},
          {"mark", model<Mark>(false)},
          {"random-mark", model<Mark>(true)},
          {"fwf", model<Fwf>()},
          {"segmented-fifo", model<SegmentedFifo>(25)},
          {"segmented-fifo:secondary=0", model<ByKey>(fifo)},
          {"segmented-fifo:secondary=100", model<ByKey>(lru)},
          {"working-set:tau=6", model<WorkingSet>(6)},
          {"vmin:tau=1", model<Vmin>(1)},
          {"vmin:tau=9", model<Vmin>(9)},
          {"pff:tau=2", model<Pff>(2)}};
}

}  // namespace naive
