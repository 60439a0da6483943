#include "kernel_sim/step_recorder.hpp"

#include <algorithm>

namespace pagelab {

Step StepRecorder::explain(const Reference& access) {
  EventLog& log = kernel_.log();
  const MmuCounters before = kernel_.mmu().counters();
  log.keep(EventLog::Keeps::reasons);

  Step step;
  step.reference = access;
  const Frame frame = kernel_.run_alone(access, &step.lookup);
  step.value = kernel_.byte_at(frame, access.offset);
  step.frame = shown(frame);
  last_pool_ = frame != no_frame ? &kernel_.pool_of(frame)
                                 : &kernel_.pools()[kernel_.spaces().pool(access.pid)];

  // Only the last entry of a whole walk names a frame.
  std::vector<WalkStep>& walk = step.lookup.walk;
  if (!walk.empty() && walk.back().entry.present()) walk.back().entry = shown(walk.back().entry);

  EventCounts counts{};
  counts.of(Event::access) = 1;
  for (const EventLog::Entry& entry : log.entries) {
    take_in(entry, step);
    ++counts.of(entry.kind);
    step.events.set(raw(entry.kind));
  }
  step.evictions = std::move(log.evictions);

  if (config_.os.costs) {
    const Spent spent = config_.os.costs->of(counts, kernel_.mmu().counters().since(before));
    step.cost = spent.cpu + spent.disk;
  }
  return step;
}

void StepRecorder::take_in(const EventLog::Entry& entry, Step& step) {
  constexpr std::size_t most_swapped = 16;
  switch (entry.kind) {
    case Event::fault: step.outcome = Step::Outcome::fault; break;
    case Event::minor_fault: step.outcome = Step::Outcome::minor_fault; break;
    case Event::segv: step.outcome = Step::Outcome::segv; break;
    case Event::segprot: step.denied = true; break;
    case Event::copy: step.copied = true; break;
    case Event::fill: step.filled = true; break;
    case Event::refill: step.filled = step.refilled = true; break;
    case Event::read_ahead: step.read_ahead.push_back(entry.page); break;
    case Event::read_ahead_used: step.was_read_ahead = true; break;
    case Event::oom_kill: step.killed.push_back(entry.page.pid); break;
    case Event::zero:
    case Event::swap_in:
    case Event::file_in:
      if (entry.page.page == step.reference.page) step.source = entry.kind;
      break;
    case Event::swap_out:
      std::erase(swapped_out_, entry.page);
      swapped_out_.push_back(entry.page);
      if (swapped_out_.size() > most_swapped) swapped_out_.erase(swapped_out_.begin());
      break;
    default: break;
  }
}

Snapshot StepRecorder::snapshot() {
  Snapshot now;
  const bool has_notes = !last_pool_->pager->policy().notes().empty();
  now.frames.resize(kernel_.frame_count());
  now.notes.resize(has_notes ? now.frames.size() : 0);

  for (Pool& pool : kernel_.pools()) {
    Pager& pager = *pool.pager;
    for (const Frame own : pager.resident()) {
      const std::size_t position = kernel_.stated_numbers().position(shown(pool.physical(own)));
      now.frames[position] = kernel_.name_of(pool.frames[own].page);
      if (has_notes) now.notes[position] = pager.note(own);
    }

    // In the textbooks, a ring's hand fills the frames. That brings it back to frame 0, where ours
    // waits.
    const Frame hand = pager.policy().hand();
    const std::uint32_t filled = pager.table().frames_used();
    const bool is_filling = fills_by_hand_ && filled < pool.size;
    if (is_filling || hand != no_frame)
      now.hands.push_back(shown(pool.physical(is_filling ? Frame{filled} : hand)));
  }

  add_tlb(now);
  add_state(now);
  return now;
}

void StepRecorder::add_state(Snapshot& snapshot) {
  const std::size_t most_ghosts = std::max<std::size_t>(32, 2 * snapshot.frames.size());
  snapshot.state = last_pool_->pager->state(most_ghosts);

  for (State::Row& row : snapshot.state.rows) {
    for (State::Item& item : row.items) {
      const std::optional<PageId> id = kernel_.spaces().page_of_key(item.page);
      const PageOf page = id ? kernel_.name_of(*id) : PageOf{{}, item.page};
      item.page = page.page;
      snapshot.owners.push_back(page.pid);
    }
  }
}

void StepRecorder::add_tlb(Snapshot& snapshot, std::uint32_t most_entries) const {
  if (config_.mmu.tlb.entries > most_entries) return;
  snapshot.tlb.clear();
  kernel_.mmu().tlb().for_each([&](Pid pid, Page page, Pte entry) {
    snapshot.tlb.push_back({{pid, page}, shown(entry.frame())});
  });
}

void StepRecorder::add_tables(Snapshot& snapshot) {
  constexpr std::size_t most_sharers = 8;
  for (Pool& pool : kernel_.pools()) {
    for (const Frame own : pool.pager->resident()) {
      const auto& [id, unused, is_reclaimed, mapped_by, first] = pool.frames[own];
      if (unused != Unused::no) snapshot.unused.push_back(kernel_.name_of(id));
      for (std::size_t i = first; i < std::min(mapped_by.size(), first + most_sharers); ++i) {
        const Pte entry = kernel_.mmu().entry(mapped_by[i].pid, mapped_by[i].page);
        if (entry.leads_to(pool.physical(own)))
          snapshot.entries.emplace_back(mapped_by[i], shown(entry));
      }
    }
  }
  snapshot.free_frames = kernel_.free_frames();
  snapshot.used_slots = kernel_.swap().used();
  std::ranges::sort(snapshot.entries, {},
                    [](const auto& entry) { return std::pair(entry.first.pid, entry.first.page); });

  for (const PageOf& page : swapped_out_) {
    const PageId id = kernel_.spaces().find(page);
    if (kernel_.swap().holds(id) && kernel_.frame_of(id) == no_frame)
      snapshot.swapped.push_back(page);
  }
}

void StepRecorder::add_contents(Snapshot& snapshot) {
  add_tlb(snapshot, UINT32_MAX);
  for (Pool& pool : kernel_.pools()) {
    for (const Frame own : pool.pager->resident()) {
      const FrameEntry bits = pool.pager->table().entry(own);
      const Frame frame = pool.physical(own);
      snapshot.contents.push_back(
          {shown(frame), bits.referenced, bits.modified, kernel_.bytes_in(frame)});
    }
  }
}

}  // namespace pagelab
