// A second, slow simulator. It shares no code with the real one, and scans wherever it can.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace naive {

using Pages = std::vector<int>;  // The oldest first.
constexpr int nothing = -1;
constexpr int never = 1'000'000;

inline int size(const Pages& pages) { return static_cast<int>(pages.size()); }
inline bool has(const Pages& pages, int page) { return std::ranges::count(pages, page) > 0; }
inline bool drop(Pages& pages, int page) { return std::erase(pages, page) > 0; }
inline int pop(Pages& pages) {
  const int first = pages.at(0);
  pages.erase(pages.begin());
  return first;
}
inline void renew(Pages& pages, int page) {
  drop(pages, page);
  pages.push_back(page);
}

class Model {
 public:
  struct Entry {
    int frame = 0;
    bool r = true;
    bool m = false;
    int loaded = 0;
    int used = 0;
    int count = 1;
  };

  virtual ~Model() = default;

  /// `events` holds the page of each event to come, or nothing.
  void start(int frame_count, const Pages& events) {
    k = frame_count;
    script = events;
    frames.assign(k, nothing);
    for (int frame = 0; frame < k; ++frame) free_.push_back(frame);
  }

  /// Where the rule leaves a choice, the model takes `suggested` if the rule allows it.
  void access(int page, bool write, int suggested) {
    ++now;
    if (ticks_first) tick();
    suggestion = suggested;
    writing = write;
    if (at.contains(page)) {
      Entry& entry = at[page];
      entry = {entry.frame, true, entry.m || write, entry.loaded, now, entry.count + 1};
      hit(page);
    } else {
      missed(page);
      if (free_.empty()) evict(victim(page));
      const int frame = pop(free_);
      frames[frame] = page;
      at[page] = {frame, true, write, now, now};
      loaded(page);
    }
    if (!ticks_first) tick();
  }

  void exit(int page) {
    ++now;
    if (page != nothing) {
      exited(page);
      remove(page);
    }
    tick();
  }

  Pages frames;
  int writebacks = 0;
  bool ticks_first = false;

 protected:
  virtual void hit(int) {}
  virtual void missed(int) {}
  virtual int victim(int wanted) = 0;
  virtual void loaded(int) {}
  virtual void exited(int) {}
  virtual void tick() {}

  void evict(int page) {
    writebacks += at[page].m ? 1 : 0;
    remove(page);
  }

  /// The first page from the hand with the lowest score.
  template <class Score>
  int lowest(const Score& score) {
    int best = frames[hand];
    for (int i = 1; i < k; ++i) {
      if (const int page = frames[(hand + i) % k]; score(page) < score(best)) best = page;
    }
    return best;
  }

  int move_hand_past(int page) {
    hand = (at[page].frame + 1) % k;
    return page;
  }

  int next_use(int page) const {
    for (int time = now + 1; time <= size(script); ++time) {
      if (script[time - 1] == page) return time;
    }
    return never;
  }

  bool take_r(int page) { return std::exchange(at[page].r, false); }

  int k = 0;
  int now = 0;
  int hand = 0;
  int suggestion = nothing;
  bool writing = false;
  Pages script;
  std::map<int, Entry> at;

 private:
  void remove(int page) {
    frames[at[page].frame] = nothing;
    free_.push_back(at[page].frame);
    at.erase(page);
  }

  Pages free_;
};

/// By the policy's name with its options.
using Models = std::map<std::string, std::function<std::unique_ptr<Model>()>>;

template <class M, class... Args>
auto model(const Args&... args) {
  return [=] { return std::make_unique<M>(args...); };
}

inline auto ticking_first(auto make) {
  return [make] {
    std::unique_ptr<Model> made = make();
    made->ticks_first = true;
    return made;
  };
}

Models classic_models();
Models bit_models();
Models modern_models();
Models theory_models();

}  // namespace naive
