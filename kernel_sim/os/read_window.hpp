#pragma once

#include <algorithm>

#include "mmu/types.hpp"

namespace pagelab {

/// Pages to read in one request, but for those that are resident.
struct ReadWindow {
  std::uint64_t first = 0;
  std::uint64_t end = 0;
  std::uint64_t mark = UINT64_MAX;  // If this page is read, its use starts the next read.
};

/// How Linux 6.1 reads ahead in a mapped file (mm/filemap.c and mm/readahead.c).
/// Left out: mmap_miss, which stops read-ahead after 100 more misses than hits. Fault-around counts
/// the faulting page itself as a hit, so it never gets there.
class ReadAround {
 public:
  /// Nothing shows which way the program is going, so it reads on both sides.
  ReadWindow on_major_fault(std::uint64_t page, std::uint64_t size) {
    const std::uint64_t first = page - std::min(page, size / 2);
    return last_ = {first, first + size, first + size - size / 4};
  }

  /// The program has reached a mark, so it is probably going forwards.
  ReadWindow on_mark(std::uint64_t page, std::uint64_t size, const auto& is_resident) {
    std::uint64_t first = last_.end;
    if (page != last_.mark) {
      // The mark is from an older window, which ended where the resident pages do.
      first = page + 1;
      while (first <= page + size && is_resident(first)) ++first;
      if (first > page + size) return {};
    }
    return last_ = {first, first + size, first};
  }

 private:
  ReadWindow last_;
};

}  // namespace pagelab
