// The nouns of paging. Each is its own type, so a page cannot be passed where a frame is meant.
#pragma once

#include <bit>
#include <cstdint>
#include <span>

#include "support/containers/table.hpp"

namespace pagelab {

enum class VirtualAddress : std::uint64_t {};
enum class PhysicalAddress : std::uint64_t {};
enum class Page : std::uint64_t {};
enum class Frame : std::uint32_t {};
enum class Pid : std::uint16_t {};

/// A page of a process.
struct PageOf {
  Pid pid{};
  Page page{};
  bool operator==(const PageOf&) const = default;
};

/// Events counted from 1.
using Time = std::uint64_t;

inline constexpr Frame no_frame = none<Frame>;
inline constexpr std::uint32_t max_frames = 1U << 30;
inline constexpr std::size_t max_processes = 10'000;

template <class T>
using PerFrame = Table<Frame, T>;

/// Splits an address into a page and an offset. Exercises also have pages of 100, which take a
/// division.
struct PageSize {
  unsigned bits = 12;           // Of an offset.
  std::uint32_t odd_bytes = 0;  // If it is not a power of two.

  static constexpr std::uint64_t max_bytes = 1 << 30;

  static PageSize of(std::uint64_t bytes) {
    return {static_cast<unsigned>(std::bit_width(bytes - 1)),
            std::has_single_bit(bytes) ? 0 : static_cast<std::uint32_t>(bytes)};
  }

  bool is_power_of_two() const { return odd_bytes == 0; }
  std::uint64_t bytes() const { return is_power_of_two() ? std::uint64_t{1} << bits : odd_bytes; }
  Page page(VirtualAddress address) const {
    if (is_power_of_two()) [[likely]]
      return Page{raw(address) >> bits};
    return Page{raw(address) / odd_bytes};
  }
  std::uint32_t offset(VirtualAddress address) const {
    if (is_power_of_two()) [[likely]]
      return static_cast<std::uint32_t>(raw(address) & (bytes() - 1));
    return static_cast<std::uint32_t>(raw(address) % odd_bytes);
  }
  VirtualAddress address(Page page, std::uint32_t offset) const {
    return VirtualAddress{raw(page) * bytes() + offset};
  }
  PhysicalAddress address(Frame frame, std::uint32_t offset) const {
    return PhysicalAddress{raw(frame) * bytes() + offset};
  }
};

enum class Op : std::uint8_t {
  read,
  write,
  store,  // A write that carries a value.
  context_switch,
  exit,
  fork,     // `page` holds the child's pid.
  compute,  // `page` holds a number of cycles.
  tick,
  suspend,
  mmap,  // For these three, `page` holds the number of an AreaCall.
  munmap,
  protect,
};

/// One event of a workload. Nearly all are reads and writes.
struct Reference {
  Page page{};
  std::uint32_t offset : 31 = 0;
  std::uint32_t spill : 1 = 0;  // The rest of an access that began on the page before.
  Pid pid{};
  Op op = Op::read;
  std::int8_t value = 0;

  bool is_access() const { return op <= Op::store; }
  bool is_area_call() const { return op >= Op::mmap; }
  /// Every event but these is one step of the policy's clock.
  bool takes_time() const { return op != Op::compute && op != Op::tick; }
  /// Only for an access.
  bool writes() const { return op != Op::read; }
};

using Batch = std::span<const Reference>;

inline std::uint64_t count_accesses(Batch events) {
  std::uint64_t count = 0;
  for (const Reference& event : events) count += event.is_access() ? 1 : 0;
  return count;
}

/// The events up to the end of so many accesses, or all.
inline Batch first_accesses(Batch events, std::uint64_t count) {
  std::size_t size = 0;
  for (; size < events.size() && count > 0; ++size) count -= events[size].is_access() ? 1 : 0;
  return events.first(size);
}

inline Reference access_to(Page page, bool write = false) {
  return {.page = page, .op = write ? Op::write : Op::read};
}

inline Reference access_to(VirtualAddress address, PageSize size, bool write) {
  return {.page = size.page(address),
          .offset = size.offset(address),
          .op = write ? Op::write : Op::read};
}

}  // namespace pagelab
