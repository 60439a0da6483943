#include "plugin/plugin_policy.hpp"

#include <set>

namespace pagelab {

void PluginPolicy::on_load(Frame frame, Memory memory) {
  copy_bits(frame, memory);
  tell(CALL_LOAD, access_to(frame, memory));
}

void PluginPolicy::on_preload(Frame frame, Memory memory) {
  on_load(frame, memory);
  copy_bits(frame, memory);  // A stated R holds, even if the plug-in clears that of a new page.
}

void PluginPolicy::on_table(const std::vector<Frame>& by_use, bool states_hand, Memory memory) {
  if (traits().sees == Sees::bits) return;

  Words doubts;
  // Its frames are numbered in order of loading.
  if (traits().hears_hits && !std::ranges::is_sorted(by_use)) {
    tell_uses(by_use, memory);
    doubts.emplace_back("hears the order of use as one hit on each page");
  }
  if (std::ranges::any_of(by_use, [&](Frame frame) { return memory.referenced(frame); }))
    doubts.emplace_back("is not told the R bits");
  if (states_hand) doubts.emplace_back("is not told the hand");

  const Plugin& plugin = copy_->plugin;
  if (doubts.empty() || !plugin.on_doubt) return;
  plugin.on_doubt({.place = plugin.place(),
                   .message = fmt::format("of the stated table, this plug-in {}; that does no harm "
                                          "to LRU or FIFO, but may to another policy",
                                          join(doubts, ", and "))});
}

/// Each hit has a time of its own, since many a policy knows the order of use by times alone.
void PluginPolicy::tell_uses(const std::vector<Frame>& by_use, Memory memory) {
  head_start_ = by_use.size();
  for (Time time = 0; const Frame frame : by_use) {
    pagelab_access use = access_to(frame, memory);
    use.time = ++time;
    copy_->call(CALL_HIT, use);
  }
}

void PluginPolicy::on_hit(Frame frame, Memory memory) {
  copy_bits(frame, memory);
  if (traits().hears_hits) tell(CALL_HIT, access_to(frame, memory));
}

void PluginPolicy::on_remove(Frame frame) {
  tell(CALL_REMOVE, {0, 0, raw(frame), 0, 0});
  set_bits(frame, false, false);
}

void PluginPolicy::on_tick(Memory memory) {
  if (period() != 0 && memory.now() % period() == 0) on_timer(memory);
  if (memory.now() == errand_end_) is_ahead_ = false;
}

void PluginPolicy::on_timer(Memory) {
  if (traits().ticks) tell(CALL_TICK, {});
}

Frame PluginPolicy::victim(Memory memory) {
  const Reply reply = tell(CALL_VICTIM, {raw(wanted_), 0, 0, 0, 0});
  return checked(is_ahead_ ? next_choice(memory.now()) : reply.victim, "victim() returned", memory);
}

/// While the plug-in is ahead, it has had the call already.
Reply PluginPolicy::tell(std::uint32_t hook, const pagelab_access& access) const {
  if (!is_ahead_) return copy_->call(hook, access);
  if (const auto& listener = copy_->plugin.on_call) listener({hook, copy_->number, access});
  return {};
}

void PluginPolicy::expect(Batch accesses, Memory memory) {
  // An errand has to be waited for, and may need all k frames told first. Both must be rare.
  constexpr std::size_t shortest_errand = 16;
  const bool knows_frames = memory.now() == errand_end_;
  if (!traits().runs_ahead || accesses.size() < shortest_errand) return;
  if (!knows_frames && memory.now() < next_telling_) return;
  if (!knows_frames) next_telling_ = memory.now() + frames_;

  Errand errand{copy_->number, head_start_ + memory.now() + 1, {}, accesses, period()};
  for (std::size_t i = 0; traits().sees == Sees::future && i < accesses.size(); ++i)
    errand.next_uses.push_back(as_told(future_->next_use(accesses[i].page, memory.now() + 1 + i)));
  for (const Frame frame : knows_frames ? std::vector<Frame>() : memory.resident())
    errand.frames.push_back(pagelab::access_to(memory.page(frame), memory.modified(frame)));

  for (const Choice& choice : copy_->plugin.run_ahead(errand)) choices_.push_back(choice);
  errand_end_ = memory.now() + accesses.size();
  is_ahead_ = true;
}

/// Its faults must be the handler's own.
std::int64_t PluginPolicy::next_choice(Time now) {
  if (choices_.empty() || choices_.front().time != head_start_ + now)
    fail_at(copy_->plugin.place(), "at step {}, it lost track of which pages are resident", now);

  const std::int64_t victim = choices_.front().victim;
  choices_.pop_front();
  return victim;
}

pagelab_access PluginPolicy::access_to(Frame frame, Memory memory) const {
  const Page page = memory.page(frame);
  pagelab_access access{raw(page), head_start_ + memory.now(), raw(frame),
                        memory.modified(frame) ? 1U : 0U, 0};
  if (traits().sees == Sees::future) access.next_use = as_told(memory.next_use(frame, *future_));
  return access;
}

Time PluginPolicy::as_told(Time next_use) const {
  return next_use == Future::never ? PAGELAB_NEVER : head_start_ + next_use;
}

void PluginPolicy::set_bits(Frame frame, bool referenced, bool modified) const {
  if (traits().sees == Sees::bits)
    tell(CALL_SET_BITS, {referenced ? 1U : 0U, 0, raw(frame), modified ? 1U : 0U, 0});
}

void PluginPolicy::copy_bits(Frame frame, Memory memory) const {
  set_bits(frame, memory.referenced(frame), memory.modified(frame));
}

void PluginPolicy::describe(State& state, Memory memory) const {
  if (!traits().describes) {
    state.not_finite = "this plug-in has no describe function to list them, as the example has";
    return;
  }

  const std::vector<Fact> facts = copy_->call(CALL_DESCRIBE, {}).facts;
  const auto has_note = [](const Fact& fact) {
    return fact.kind != Fact::Kind::number && fact.note != 0;
  };
  const bool noted = std::ranges::any_of(facts, has_note);

  std::vector<Frame> frames = memory.resident();
  std::vector<State::Item> items;
  for (const auto& [kind, subject, number] : facts) {
    const auto note = noted ? std::optional(number) : std::nullopt;
    if (kind == Fact::Kind::number) state.set("number", number);
    if (kind == Fact::Kind::page) items.push_back({Page{subject}, note});
    if (kind != Fact::Kind::frame) continue;

    const Frame frame = checked(static_cast<std::int64_t>(subject), "describe() named", memory);
    if (std::ranges::binary_search(frames, frame)) items.push_back({memory.page(frame), note});
  }

  std::set<Page> listed;
  for (const State::Item& item : items) listed.insert(item.page);
  std::erase_if(frames, [&](Frame frame) { return listed.contains(memory.page(frame)); });

  state.add("in its order", std::move(items));
  if (!frames.empty()) state.add("the rest, by frame", memory, frames);
  if (traits().ticks)
    state.set("events to the next tick", traits().period - memory.now() % traits().period);
}

Frame PluginPolicy::checked(std::int64_t frame, std::string_view how, Memory memory) const {
  if (frame < 0 || frame >= frames_) {
    fail_at(copy_->plugin.place(), "at step {}, {} frame {}, but the frames are 0 to {}",
            memory.now(), how, frame, frames_ - 1);
  }
  return static_cast<Frame>(frame);
}

}  // namespace pagelab
