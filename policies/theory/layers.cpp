#include "policies/theory/layers.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace pagelab {

void Layers::push(const Member& member) {
  if (slots_.size() == leaves_) compact();
  slots_of_[member.page] = slots_.size();
  slots_.push_back({member, true, true});
  refresh(slots_.size() - 1);
  ++layers_;
}

Layers::Member Layers::dissolve(Page page) {
  const std::size_t slot = slots_of_.at(page);
  const Member member = slots_[slot].member;
  remove_layer_of(slot);
  forget(slot);
  return member;
}

void Layers::drop_first() { remove_layer_of(first_); }

void Layers::merge_last_two() { remove_layer_of(slots_.size() - 1); }

Frame Layers::lowest_in_tight_prefix(std::optional<Page> page) const {
  const std::size_t border = first_tight(1, leaves_, page ? slots_of_.at(*page) : 0, 0);
  return slots_[prefix(border + 1).lowest].member.frame;
}

void Layers::set_evicted(Page page) {
  const std::size_t slot = slots_of_.at(page);
  slots_[slot].member.frame = no_frame;
  refresh(slot);
}

std::vector<std::vector<Layers::Member>> Layers::members() const {
  std::vector<std::vector<Member>> layers(1);
  for (const Slot& slot : slots_) {
    if (slot.filled) layers.back().push_back(slot.member);
    if (slot.border) layers.emplace_back();
  }
  layers.pop_back();
  return layers;
}

Layers::Summary Layers::join(const Summary& left, const Summary& right) {
  return {left.surplus + right.surplus,
          right.tightest == no_border ? left.tightest
                                      : std::max(left.tightest, left.surplus + right.tightest),
          std::array{right.lowest, left.lowest}[left.priority < right.priority ? 1 : 0],
          std::min(left.priority, right.priority)};
}

/// The summary of the slots below `end`.
Layers::Summary Layers::prefix(std::size_t end) const {
  Summary summary = tree_[leaves_ + end - 1];
  for (std::size_t node = leaves_ + end - 1; node > 1; node /= 2) {
    if (node % 2 == 1) summary = join(tree_[node - 1], summary);
  }
  return summary;
}

std::size_t Layers::border_before(std::size_t end) const {
  std::size_t node = leaves_ + end;
  while (node > 1 && (node % 2 == 0 || tree_[node - 1].tightest == no_border)) node /= 2;
  if (node-- == 1) return nowhere;
  while (node < leaves_) node = 2 * node + (tree_[2 * node + 1].tightest == no_border ? 0 : 1);
  return node - leaves_;
}

/// The first border from slot `from` on, under `node`, up to which there are as many resident
/// pages as layers. There are never more. `surplus` is that of all slots left of the node.
std::size_t Layers::first_tight(std::size_t node, std::size_t width, std::size_t from,
                                std::int64_t surplus) const {
  const std::size_t start = node * width - leaves_;
  if (start + width <= from || surplus + tree_[node].tightest < 0) return nowhere;
  if (width == 1) return start;
  const std::size_t left = first_tight(2 * node, width / 2, from, surplus);
  return left != nowhere
             ? left
             : first_tight(2 * node + 1, width / 2, from, surplus + tree_[2 * node].surplus);
}

/// Merges the layer that holds `slot` into the one below. The first has none, and is dropped.
void Layers::remove_layer_of(std::size_t slot) {
  std::size_t border = border_before(slot);
  if (border == nowhere) {
    do {
      forget(border = first_++);
    } while (!slots_[border].border);
  }
  slots_[border].border = false;
  refresh(border);
  --layers_;
}

void Layers::forget(std::size_t slot) {
  if (!slots_[slot].filled) return;
  slots_of_.erase(slots_[slot].member.page);
  slots_[slot].filled = false;
  refresh(slot);
}

Layers::Summary Layers::summary_of(std::size_t slot) const {
  const auto& [member, filled, border] = slots_[slot];
  const bool resident = filled && member.frame != no_frame;
  const std::int32_t surplus = (resident ? 1 : 0) - (border ? 1 : 0);
  return {surplus, border ? surplus : no_border,
          resident ? static_cast<std::uint32_t>(slot) : nowhere,
          resident ? member.priority : UINT64_MAX};
}

void Layers::refresh(std::size_t slot) {
  tree_[leaves_ + slot] = summary_of(slot);
  for (std::size_t node = (leaves_ + slot) / 2; node > 0; node /= 2)
    tree_[node] = join(tree_[2 * node], tree_[2 * node + 1]);
}

/// Drops the unused slots, and leaves at least a fifth of them free.
void Layers::compact() {
  std::erase_if(slots_, [](const Slot& slot) { return !slot.filled && !slot.border; });
  leaves_ = std::bit_ceil(slots_.size() + slots_.size() / 4 + 2);
  tree_.assign(2 * leaves_, {});
  first_ = 0;
  for (std::size_t slot = 0; slot < slots_.size(); ++slot) {
    if (slots_[slot].filled) slots_of_[slots_[slot].member.page] = slot;
    tree_[leaves_ + slot] = summary_of(slot);
  }
  for (std::size_t node = leaves_ - 1; node > 0; --node)
    tree_[node] = join(tree_[2 * node], tree_[2 * node + 1]);
}

}  // namespace pagelab
