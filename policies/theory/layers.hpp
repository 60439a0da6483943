// OnlineMin's layers, with every operation in O(log k), amortized.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <cstdint>
#include <optional>
#include <vector>

#include "mmu/types.hpp"

namespace pagelab {

/// Layers are runs of pages in order of last request. So each request takes the next slot of an
/// array, a border follows it, and two layers merge by losing the border between them.
/// A segment tree over the slots finds borders, counts residents and finds the lowest priority.
class Layers {
 public:
  struct Member {
    Page page{};
    std::uint64_t priority = 0;
    Frame frame = no_frame;  // If it is resident.
  };

  std::size_t count() const { return layers_; }
  std::size_t support() const { return slots_of_.size(); }
  bool contains(Page page) const { return slots_of_.contains(page); }

  /// Adds a layer on top that holds only `member`.
  void push(const Member& member);

  /// Takes `page` out of its layer Li, and merges the rest into Li-1, or drops it if i = 1.
  Member dissolve(Page page);
  void drop_first();
  void merge_last_two();

  /// The resident page of lowest priority in L1..Lj, for the least j such that L1..Lj hold j
  /// resident pages and `page`. Without a page, for the least j of all.
  Frame lowest_in_tight_prefix(std::optional<Page> page) const;
  Frame lowest() const { return slots_[tree_[1].lowest].member.frame; }

  void set_evicted(Page page);

  /// From L1 up.
  std::vector<std::vector<Member>> members() const;

 private:
  static constexpr std::uint32_t nowhere = UINT32_MAX;
  static constexpr std::int32_t no_border = INT32_MIN;

  struct Slot {
    Member member;
    bool filled = false;
    bool border = false;
  };

  struct Summary {
    std::int32_t surplus = 0;             // Resident pages less borders.
    std::int32_t tightest = no_border;    // The greatest surplus of a prefix that ends in a border.
    std::uint32_t lowest = nowhere;       // The slot of the resident page of lowest priority.
    std::uint64_t priority = UINT64_MAX;  // That page's.
  };

  static Summary join(const Summary& left, const Summary& right);
  Summary summary_of(std::size_t slot) const;
  Summary prefix(std::size_t end) const;
  std::size_t border_before(std::size_t end) const;
  std::size_t first_tight(std::size_t node, std::size_t width, std::size_t from,
                          std::int64_t surplus) const;
  void remove_layer_of(std::size_t slot);
  void forget(std::size_t slot);
  void refresh(std::size_t slot);
  void compact();

  LargeVector<Slot> slots_;
  LargeVector<Summary> tree_;  // Node n has children 2n and 2n + 1.
  std::size_t leaves_ = 0;
  std::size_t first_ = 0;  // Slots below this are empty.
  std::size_t layers_ = 0;
  boost::unordered_flat_map<Page, std::size_t> slots_of_;
};

}  // namespace pagelab
