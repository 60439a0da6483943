#include "tests/policies/naive/model.hpp"

namespace naive {
namespace {

struct Nru : Model {
  int period;
  bool at_faults;
  int cleared = 0;
  bool by_frame;
  Nru(int events, bool faults, bool frame = false)
      : period(events), at_faults(faults), by_frame(frame) {}
  void clear() {
    for (auto& [page, entry] : at) entry.r = false;
    cleared = now;
  }
  void tick() override {
    if (!at_faults && now % period == 0) clear();
  }
  int victim(int) override {
    const int chosen = lowest([&](int page) {
      return std::tuple(at[page].r, at[page].m, by_frame ? at[page].frame : 0);
    });
    if (at_faults && now - cleared >= period) clear();
    return move_hand_past(chosen);
  }
};

struct EnhancedClock : Model {
  int victim(int) override {
    for (bool want_m = false;; want_m = !want_m) {
      for (int i = 0; i < k; ++i) {
        Entry& entry = at[frames[(hand + i) % k]];
        if (!entry.r && entry.m == want_m) return move_hand_past(frames[entry.frame]);
        if (want_m) entry.r = false;
      }
    }
  }
};

/// A period of 0 ticks at faults.
struct Counting : Model {
  bool aging;
  int top;
  int period;
  std::map<int, int> counter;
  std::string tie;
  Counting(bool shifts, int bits, int events, std::string ties = "hand")
      : aging(shifts), top(1 << (bits - 1)), period(events), tie(std::move(ties)) {}
  virtual void sample() {
    for (const auto& [page, entry] : at) {
      const int r = take_r(page) ? 1 : 0;
      counter[page] =
          aging ? counter[page] / 2 + r * top : std::min(counter[page] + r, 2 * top - 1);
    }
  }
  void loaded(int page) override { counter[page] = 0; }
  void tick() override {
    if (period != 0 && now % period == 0) sample();
  }
  int victim(int) override {
    if (period == 0) sample();
    return move_hand_past(lowest([&](int page) {
      if (tie == "fifo") return std::pair(counter[page], at[page].loaded);
      return std::pair(counter[page], tie == "page" ? page : tie == "frame" ? at[page].frame : 0);
    }));
  }
};

/// Aging in which an access sets the top bit, and a tick only shifts.
struct EagerAging : Counting {
  using Counting::Counting;
  void loaded(int page) override { counter[page] = top; }
  void hit(int page) override { counter[page] |= top; }
  void sample() override {
    for (auto& [page, value] : counter) value /= 2;
  }
};

struct WsClock : Model {
  int tau;
  bool prefer_clean;
  std::map<int, int> seen;
  WsClock(int age, bool clean) : tau(age), prefer_clean(clean) {}
  void loaded(int page) override { seen[page] = now; }
  int victim(int) override {
    for (int i = 0; i < k; ++i) {
      const int page = frames[(hand + i) % k];
      if (take_r(page)) {
        seen[page] = now;
      } else if (now - seen[page] > tau) {
        if (!prefer_clean || !at[page].m) return move_hand_past(page);
        at[page].m = false;
        ++writebacks;
      }
    }
    return move_hand_past(lowest([&](int page) { return seen[page]; }));
  }
};

/// Unlike the real one, it never forgets a shadow entry.
struct Linux : Model {
  Pages active;
  Pages inactive;
  std::map<int, bool> referenced_before;
  std::map<int, int> shadow;
  int age = 0;
  bool refaulted = false;
  void activate(int page) {
    active.push_back(page);
    ++age;
  }
  void loaded(int page) override {
    referenced_before[page] = false;
    const bool early = shadow.contains(page) && age - shadow[page] <= size(active);
    shadow.erase(page);
    refaulted |= early;
    early ? activate(page) : inactive.push_back(page);
  }
  int scan_one() {
    const int page = pop(inactive);
    if (!take_r(page)) return page;
    std::exchange(referenced_before[page], true) ? activate(page) : inactive.push_back(page);
    return nothing;
  }
  int victim(int) override {
    int found = nothing;
    while (found == nothing) {
      for (int divisor = 4096; divisor >= 1 && found == nothing; divisor /= 2) {
        const int scans = size(inactive) / divisor;
        const int moves = refaulted || size(active) > size(inactive) ? size(active) / divisor : 0;
        for (int i = 0; i < std::max(scans, moves) && found == nothing; ++i) {
          if (i < scans) found = scan_one();
          if (i < moves) take_r(inactive.emplace_back(pop(active)));
        }
      }
      refaulted = false;
    }
    shadow[found] = age++;
    return found;
  }
  void exited(int page) override { drop(active, page) || drop(inactive, page); }
};

struct Mglru : Model {
  std::vector<Pages> generations = std::vector<Pages>(2);  // The oldest first.
  Pages shadows;
  std::map<int, bool> spared;
  void loaded(int page) override {
    spared[page] = drop(shadows, page);
    generations.back().push_back(page);
  }
  void exited(int page) override {
    for (Pages& generation : generations) drop(generation, page);
  }
  int scan_one() {
    const int page = pop(generations[0]);
    if (std::exchange(spared[page], false)) {
      generations[1].insert(generations[1].begin(), page);
    } else if (take_r(page)) {
      generations.back().push_back(page);
    } else {
      return page;
    }
    return nothing;
  }
  int victim(int) override {
    int found = nothing;
    while (found == nothing) {
      const bool lopsided = 2 * size(generations.back()) > k || 4 * size(generations[0]) < k;
      if (generations.size() == 2 || (generations.size() == 3 && lopsided))
        generations.emplace_back();
      if (!generations[0].empty()) found = scan_one();
      while (generations.size() > 2 && generations[0].empty()) {
        generations.erase(generations.begin());
        shadows.clear();
      }
    }
    shadows.push_back(found);
    return found;
  }
};

}  // namespace

Models bit_models() {
  return {
      {"nru:period=5", model<Nru>(5, false)},
      {"nru:period=5:when=fault", model<Nru>(5, true)},
      {"nru:period=3:tie=frame", model<Nru>(3, false, true)},
      {"aging:period=4:bits=2:tie=fifo", model<Counting>(true, 2, 4, std::string("fifo"))},
      {"nfu:when=fault:tie=fifo", model<Counting>(false, 8, 0, std::string("fifo"))},
      {"enhanced-clock", model<EnhancedClock>()},
      {"nfu:period=3:bits=2", model<Counting>(false, 2, 3)},
      {"nfu:when=fault", model<Counting>(false, 8, 0)},
      {"nfu:period=4:tie=frame", model<Counting>(false, 8, 4, std::string("frame"))},
      {"nfu:when=fault:tie=page", model<Counting>(false, 8, 0, std::string("page"))},
      {"aging:period=4:bits=2:tie=page", model<Counting>(true, 2, 4, std::string("page"))},
      {"aging:when=fault:tie=frame", model<Counting>(true, 8, 0, std::string("frame"))},
      {"aging:period=3:bits=3", model<Counting>(true, 3, 3)},
      {"aging:when=fault", model<Counting>(true, 8, 0)},
      {"aging:period=5:bits=3:top_bit=use", model<EagerAging>(true, 3, 5)},
      {"aging:period=2:bits=2:top_bit=use:tie=fifo",
       model<EagerAging>(true, 2, 2, std::string("fifo"))},
      {"aging:when=fault:top_bit=use:tie=page", model<EagerAging>(true, 8, 0, std::string("page"))},
      {"aging:period=3:tick=before", ticking_first(model<Counting>(true, 8, 3))},
      {"nfu:period=1:tick=before", ticking_first(model<Counting>(false, 8, 1))},
      {"nru:period=4:tick=before", ticking_first(model<Nru>(4, false))},
      {"ws-clock:tau=4", model<WsClock>(4, false)},
      {"ws-clock:tau=4:prefer_clean=true", model<WsClock>(4, true)},
      {"linux", model<Linux>()},
      {"mglru", model<Mglru>()}};
}

}  // namespace naive
