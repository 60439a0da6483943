#include "mmu/tlb.hpp"

namespace pagelab {

Tlb::Tlb(const TlbConfig& config, Seed seed)
    : config_(config), sets_(config.sets()), random_(seed) {
  for (Set& set : sets_) {
    for (std::uint32_t way = config.ways; way-- > 0;) set.vacant.push_back(Way{way});
  }
}

void Tlb::insert(Pid pid, Page page, Pte entry) {
  if (config_.entries == 0) return;
  const auto number = static_cast<std::uint32_t>(sets_.size() == 1 ? 0 : raw(page) % sets_.size());
  Set& set = sets_[number];
  if (!std::exchange(set.used, true)) used_sets_.push_back(number);
  if (set.vacant.empty()) {
    const bool by_lot = config_.replacement == TlbConfig::Replacement::random;
    vacate(slot_at(number,
                   by_lot ? static_cast<Way>(random_.below(config_.ways)) : set.filled.front()));
  }
  const Way way = set.vacant.back();
  set.vacant.pop_back();
  set.filled.push_back(way);
  lines_.insert(key(pid, page), slot_at(number, way), {page, entry, pid, number, way});
}

void Tlb::invalidate(Pid pid, Page page) {
  const Slot slot = find(pid, page);
  if (slot != none<Slot>) vacate(slot);
}

void Tlb::flush() {
  for (const std::uint32_t set : used_sets_) {
    while (!sets_[set].filled.empty()) vacate(slot_at(set, sets_[set].filled.front()));
    sets_[set].used = false;
  }
  used_sets_.clear();
}

void Tlb::vacate(Slot slot) {
  Line& line = lines_[slot];
  lines_.erase(slot);
  sets_[line.set].filled.erase(line.way);
  sets_[line.set].vacant.push_back(line.way);
  line.entry = {};
}

}  // namespace pagelab
