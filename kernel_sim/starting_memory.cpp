#include "kernel_sim/starting_memory.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace pagelab {
namespace {

/// The frames of `rows` in their order, and then as many of the free list as there is room for.
std::vector<Frame> stated_frames(const StartingMemory& start, const std::vector<StatedPage>& rows,
                                 std::uint32_t frames) {
  std::vector<Frame> order;
  for (const StatedPage& row : rows) order.push_back(row.frame);
  for (const Frame frame : start.free_frames) {
    if (order.size() < frames) order.push_back(frame);
  }
  return order;
}

/// The rows that fit in `frames`, in the order in which `policy` is to load them.
std::vector<StatedPage> rows_to_load(const StartingMemory& start, std::uint32_t frames,
                                     const Policy& policy) {
  std::vector<StatedPage> rows;
  for (std::size_t i = start.preload.size() - std::min<std::size_t>(start.preload.size(), frames);
       i < start.preload.size(); ++i)
    rows.push_back(start.table.empty()
                       ? StatedPage{start.preload[i], static_cast<Frame>(rows.size())}
                       : start.table[i]);
  if (policy.orders_by_use()) return rows;

  std::ranges::stable_sort(rows, {}, &StatedPage::loaded);
  return rows;
}

Numbering numbering_for(const StartingMemory& start, const PolicyKind& kind, const Policy& policy) {
  // A plug-in does not say if it has a hand. One that sees only bits is taken to have one. Any
  // other gets its frames in order of loading, as it would from an empty memory.
  if (kind.foreign && kind.sees != Sees::bits) return Numbering::by_load;
  if (!kind.foreign && policy.hand() == no_frame) return Numbering::ascending;
  return start.hand ? Numbering::from_hand : Numbering::by_load;
}

}  // namespace

FrameNumbers::FrameNumbers(const StartingMemory& start, const std::vector<StatedPage>& rows,
                           std::uint32_t frames, Numbering numbering) {
  constexpr std::size_t most = 1 << 20;
  filling_ = stated_frames(start, rows, frames);
  std::set<Frame> numbers(filling_.begin(), filling_.end());

  const bool turns = numbering == Numbering::from_hand;
  const std::uint32_t count =
      turns ? frames : std::min(frames, numbers.empty() ? 0 : raw(*numbers.rbegin()) + 1);
  if (count > most) fail_at(start.preload_place, "a stated memory is limited to {} frames", most);
  for (std::uint32_t number = 0; numbers.size() < count; ++number) {
    if (numbers.insert(Frame{number}).second) filling_.push_back(Frame{number});
  }
  physical_ = ascending_ = {numbers.begin(), numbers.end()};

  if (turns) {
    if (!numbers.contains(*start.hand))
      fail_at(start.hand_place, "frame {} is not one of the {} frames", raw(*start.hand), frames);
    std::ranges::rotate(physical_, std::ranges::find(physical_, *start.hand));
  } else if (numbering == Numbering::by_load) {
    physical_ = filling_;
  }
}

std::vector<Frame> FrameNumbers::filling_order() const {
  std::map<Frame, Frame> own;
  for (std::uint32_t i = 0; i < physical_.size(); ++i) own[physical_[i]] = Frame{i};

  std::vector<Frame> order = filling_;
  for (Frame& frame : order) frame = own.at(frame);
  return order;
}

std::size_t FrameNumbers::position(Frame physical) const {
  const auto found = std::ranges::lower_bound(ascending_, physical);
  return found != ascending_.end() ? static_cast<std::size_t>(found - ascending_.begin())
                                   : raw(physical);
}

FrameNumbers preload(Pager& pager, std::uint32_t frames, const PolicyKind& kind,
                     const StartingMemory& start) {
  const std::vector<StatedPage> rows = rows_to_load(start, frames, pager.policy());
  FrameNumbers numbers;
  if (start.is_stated()) {
    numbers = FrameNumbers(start, rows, frames, numbering_for(start, kind, pager.policy()));
    pager.fill_in_order(numbers.filling_order());
  }

  for (const StatedPage& row : rows)
    pager.preload(row.page, {true, row.referenced, row.modified}, row.age);

  if (start.is_stated()) {
    std::vector<Frame> by_use;
    for (const Page page : std::span(start.preload).last(rows.size()))
      by_use.push_back(pager.table().find(page));
    pager.end_table(by_use, start.hand.has_value());
  }
  pager.reset_counters();
  return numbers;
}

}  // namespace pagelab
