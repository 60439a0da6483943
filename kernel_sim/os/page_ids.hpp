#pragma once

#include <vector>

#include "mmu/page_numbers.hpp"
#include "mmu/process.hpp"

namespace pagelab {

/// One page of data, wherever it is and however many processes see it.
enum class PageId : std::uint32_t {};

inline constexpr PageId no_page = none<PageId>;

/// The data behind each page of a process or of a file. It is no_page until it is set.
/// Neighbouring pages share a block, which keeps the hash table small enough for the cache.
class PageIds {
 public:
  PageId& operator[](Page page) {
    const std::uint32_t block = blocks_.number(block_of(page));
    if (place(block, page) >= ids_.size()) [[unlikely]]
      ids_.resize(ids_.size() + block_size, no_page);
    return ids_[place(block, page)];
  }

  PageId find(Page page) const {
    const std::optional<std::uint32_t> block = blocks_.find(block_of(page));
    return block ? ids_[place(*block, page)] : no_page;
  }

  /// For a prefetch: see PageNumbers::guess.
  PageId guess(Page page) const {
    const std::size_t likely = place(blocks_.guess(block_of(page)), page);
    return likely < ids_.size() ? ids_[likely] : no_page;
  }

  /// Calls `visit(page, id)` for each page of `area` that is set. It may change the id.
  void for_each(const Area& area, const auto& visit) {
    const std::uint64_t more = raw(area.last) - raw(area.first);
    if (more < ids_.size()) {
      for (std::uint64_t i = 0; i <= more; ++i) {
        const Page page{raw(area.first) + i};
        if (find(page) != no_page) visit(page, (*this)[page]);
      }
      return;
    }

    for (std::size_t i = 0; i < ids_.size(); ++i) {
      const Page page{raw(blocks_.pages()[i / block_size]) * block_size + i % block_size};
      if (ids_[i] != no_page && area.holds(page)) visit(page, ids_[i]);
    }
  }

 private:
  static constexpr std::size_t block_size = 16;

  static Page block_of(Page page) { return Page{raw(page) / block_size}; }
  static std::size_t place(std::uint32_t block, Page page) {
    return block * block_size + raw(page) % block_size;
  }

  PageNumbers blocks_;
  std::vector<PageId> ids_;
};

}  // namespace pagelab
