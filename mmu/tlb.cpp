#include "mmu/tlb.hpp"

namespace pagelab {

Tlb::Tlb(const TlbConfig& config, Seed seed)
    : config_(config), sets_(config.sets()), random_(seed) {
  lines_.expect_many_lookups();

  for (std::uint32_t set = 0; set < sets_.size(); ++set) {
    filled_.make(Slot{head_of(set)}) = {head_of(set), head_of(set)};
    for (std::uint32_t way = config.ways; way-- > 0;)
      sets_[set].vacant.push_back(slot_at(set, way));
  }
}

void Tlb::fill(Pid pid, Page page, Pte entry) {
  const auto number = static_cast<std::uint32_t>(sets_.size() == 1 ? 0 : raw(page) % sets_.size());
  Set& set = sets_[number];
  if (!std::exchange(set.used, true)) used_sets_.push_back(number);

  Slot slot{};
  if (set.vacant.empty()) {
    const bool by_lot = config_.replacement == TlbConfig::Replacement::random;
    slot = by_lot ? slot_at(number, random_.below(config_.ways)) : oldest_in(number);
    lines_.erase(slot);
    filled_.move_last(head_of(number), slot);
  } else {
    slot = set.vacant.back();
    set.vacant.pop_back();
    filled_.link_last(head_of(number), slot);
  }
  lines_.insert(tagged(pid, page), slot, {page, entry, pid, number});
}

void Tlb::flush() {
  for (const std::uint32_t set : used_sets_) {
    while (sets_[set].vacant.size() < config_.ways) vacate(oldest_in(set));
    sets_[set].used = false;
  }
  used_sets_.clear();
}

void Tlb::vacate(Slot slot) {
  Line& line = lines_[slot];
  lines_.erase(slot);
  filled_.unlink(slot);
  sets_[line.set].vacant.push_back(slot);
  line.entry = {};
}

}  // namespace pagelab
