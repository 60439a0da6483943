#include "workloads/recording.hpp"

#include <algorithm>
#include <bit>
#include <mutex>

#include "support/system.hpp"

namespace pagelab {
namespace {

constexpr std::uint64_t next_use_bytes = 4;

[[noreturn]] void fail_to_hold(std::uint64_t most) {
  throw IoError(fmt::format(
      "this run needs the whole trace in memory, as OPT does, and only about its first {} "
      "references fit. Use a trace that short, or run online policies alone, which stream",
      most));
}

}  // namespace

class Recording::Player final : public Source {
 public:
  Player(const Recording& recording, PageSize recorded, PageSize wanted)
      : pages_(recording.pages()),
        chunks_(recording.chunks_),
        size_(recording.size_),
        recorded_(recorded),
        wanted_(wanted) {}

  Batch next() override {
    do {
      if (!chunks_.empty() && start_ == chunks_.front().events.size()) {
        chunks_ = chunks_.subspan(1);
        start_ = 0;
      }
      if (chunks_.empty()) return {};
      unpack(chunks_.front());
      if (wanted_.bytes() != recorded_.bytes()) enlarge_pages();
    } while (batch_.empty());
    return batch_;
  }

  double progress() const override {
    return static_cast<double>(played_) / static_cast<double>(size_ + 1);
  }

 private:
  void unpack(const Chunk& chunk) {
    batch_.resize(std::min(batch_size, chunk.events.size() - start_));
    const auto each = [&](const auto& column, const auto& set) {
      if (column.empty()) return;
      for (const auto* cell = &column[start_]; Reference & event : batch_) set(event, *cell++);
    };
    each(chunk.events, [pages = pages_](Reference& event, Numbered kept) {
      event = access_to(pages[kept.page], kept.writes);
    });
    each(chunk.ops, [](Reference& event, Op op) { event.op = std::max(event.op, op); });
    each(chunk.pids, [](Reference& event, Pid pid) { event.pid = pid; });
    each(chunk.values, [](Reference& event, std::int8_t value) { event.value = value; });
    each(chunk.offsets, [](Reference& event, std::uint32_t offset) {
      event.offset = offset / 2;
      event.spill = offset % 2;
    });
    start_ += batch_.size();
    played_ += batch_.size();
  }

  void enlarge_pages() {
    const PageSize size = wanted_;
    for (Reference& event : batch_) {
      if (!event.is_access()) continue;
      const VirtualAddress address = recorded_.address(event.page, event.offset);
      event.page = size.page(address);
      event.offset = size.offset(address);
    }
    // An access that crossed a border of the small pages may lie within one large page.
    std::erase_if(batch_,
                  [](const Reference& event) { return event.spill != 0 && event.offset != 0; });
  }

  std::span<const Page> pages_;
  std::span<const Chunk> chunks_;  // Those left. The first is played up to `start_`.
  std::size_t start_ = 0;
  std::uint64_t size_;
  PageSize recorded_;
  PageSize wanted_;
  std::uint64_t played_ = 0;
  std::vector<Reference> batch_;
};

void Recording::append(Batch events) {
  size_ += events.size();
  if (size_ > checked_up_to_) check_room();
  if (events.empty()) return;
  if (chunks_.empty() ||
      chunks_.back().events.size() + events.size() > chunks_.back().events.capacity()) {
    const std::uint64_t room = std::bit_ceil(std::min(size_, chunk_limit));
    chunks_.emplace_back().events.reserve(std::max<std::size_t>(room, events.size()));
  }
  Chunk& chunk = chunks_.back();
  const std::size_t start = chunk.events.size();
  chunk.events.resize(start + events.size());
  Numbered* kept = &chunk.events[start];
  numbers_.for_each(events, [&](const Reference& event, std::uint32_t number) {
    *kept++ = {number, event.writes()};
  });
  const auto fill = [&](auto& column, const auto& field) {
    column.reserve(chunk.events.capacity());
    column.resize(start + events.size());
    std::ranges::transform(events, &column[start], field);
  };
  const auto is_plain = [](const Reference& event) {
    return event.op <= Op::write && event.pid == Pid{};
  };
  if (!chunk.ops.empty() || !std::ranges::all_of(events, is_plain)) {
    fill(chunk.ops, [](const Reference& event) { return event.op; });
    fill(chunk.pids, [](const Reference& event) { return event.pid; });
  }
  if (!detail_) return;
  fill(chunk.offsets, [](const Reference& event) { return event.offset * 2U + event.spill; });
  fill(chunk.values, [](const Reference& event) { return event.value; });
}

std::vector<std::span<const Numbered>> Recording::numbered() const {
  std::vector<std::span<const Numbered>> pieces;
  pieces.reserve(chunks_.size());
  for (const Chunk& chunk : chunks_) pieces.emplace_back(chunk.events);
  return pieces;
}

/// Going backwards, the next use of a page is the one that was met last.
NextUses Recording::next_uses() const {
  NextUses uses{LargeVector<std::uint32_t>(size_, NextUses::never),
                LargeVector<std::uint32_t>(numbers_.size(), NextUses::never)};
  auto now = static_cast<std::uint32_t>(size_);
  for (std::size_t piece = chunks_.size(); piece-- > 0;) {
    const Chunk& chunk = chunks_[piece];
    for (std::size_t i = chunk.events.size(); i-- > 0; --now) {
      if (chunk.ops.empty() || chunk.ops[i] <= Op::store)
        uses.next[now - 1] = std::exchange(uses.first[chunk.events[i].page], now);
    }
  }
  return uses;
}

void Recording::require_room_for(std::uint64_t events) {
  constexpr std::uint64_t surely_fit = 1 << 20;
  if (events <= surely_fit) return;
  const std::uint64_t most =
      std::min(limit, available_memory() / (sizeof(Numbered) + next_use_bytes));
  if (events > most) fail_to_hold(most);
}

void Recording::check_room() {
  constexpr std::uint64_t bytes_each = 16;  // More, if most of its pages are new.

  const std::uint64_t free = available_memory();
  const std::uint64_t reserved = size_ * next_use_bytes + 2 * chunk_limit * bytes_each;
  if (size_ > limit || numbers_.size() > max_frames || free < reserved)
    fail_to_hold(std::min(size_, limit));
  checked_up_to_ =
      std::min(limit, size_ + std::max(chunk_limit / 2, (free - reserved) / bytes_each / 4));
}

std::unique_ptr<Source> Recording::open(PageSize recorded, PageSize wanted) const {
  return std::make_unique<Player>(*this, recorded, wanted);
}

Workload shared(Workload workload, PageSize smallest, std::uint64_t longest) {
  struct Cache {
    std::mutex mutex;
    std::optional<Legend> legend;
    Recording recording;
  };
  return [workload = std::move(workload), smallest, longest,
          cache = std::make_shared<Cache>()](const Context& context) {
    const std::scoped_lock lock(cache->mutex);
    if (!cache->legend) {
      Context first = context;
      first.page_size = smallest;
      auto source = workload(first);
      if (longest != 0 && (source->least_length() == 0 || source->least_length() > longest))
        return source;

      // An earlier try may have failed half-way.
      cache->recording = Recording(source->legend.addresses);
      for (const Batch& batch : *source) cache->recording.append(batch);
      cache->recording.close();
      cache->legend = source->legend;
    }
    auto source =
        cache->recording.open(smallest, cache->legend->addresses ? context.page_size : smallest);
    source->legend = *cache->legend;
    if (source->legend.multiprocess && !context.processes.empty())
      source->legend.processes = context.processes;
    if (context.page_size.bytes() != smallest.bytes()) source->legend.first_lines.clear();
    return source;
  };
}

}  // namespace pagelab
