#include "mmu/raw_tables.hpp"

#include <numeric>

#include "support/error.hpp"

namespace pagelab {
namespace {

/// Entries are little-endian.
std::uint64_t entry_at(PhysicalAddress address, const MmuConfig& mmu, const MemoryDump& dump) {
  std::uint64_t entry = 0;
  for (unsigned i = mmu.entry_bytes; i-- > 0;) {
    const auto byte = dump.byte_at(PhysicalAddress{raw(address) + i}, mmu.page_size);
    if (!byte) {
      fail("the walk reads the entry at {:#x}, in frame {}, and translate.memory does not hold it",
           raw(address), raw(address) / mmu.page_size.bytes());
    }
    entry = entry << 8 | *byte;
  }
  return entry;
}

}  // namespace

std::optional<std::uint8_t> MemoryDump::byte_at(PhysicalAddress address, PageSize page_size) const {
  const std::uint64_t number = raw(address) / page_size.bytes();
  const std::uint64_t offset = raw(address) % page_size.bytes();
  const auto frame = number < max_frames ? frames.find(static_cast<Frame>(number)) : frames.end();
  if (frame == frames.end() || offset >= frame->second.size()) return std::nullopt;
  return static_cast<std::uint8_t>(frame->second[offset]);
}

Pte RawTables::decode(std::uint64_t entry) const {
  if ((entry >> valid_bit) % 2 == 0) return {};
  const std::uint64_t frame = (entry & (UINT64_MAX >> (63 - frame_bits.last))) >> frame_bits.first;
  if (frame >= max_frames)
    fail("the entry {:#x} holds frame {}, and the limit is {}", entry, frame, max_frames - 1);
  return Pte::to(static_cast<Frame>(frame), !writable_bit || (entry >> *writable_bit) % 2 == 1);
}

Pte RawTables::walk(Page page, const MmuConfig& mmu, const MemoryDump& dump, Lookup& shown) const {
  const auto note = [&](std::uint64_t index, const RawEntry& found) {
    shown.raw.push_back(found);
    return shown.walk.emplace_back(WalkStep{index, decode(found.bits)}).entry;
  };
  if (!root) return raw(page) < entries.size() ? note(raw(page), {entries[raw(page)], {}}) : Pte{};

  Pte entry = Pte::to(*root, true);
  unsigned below = std::reduce(mmu.levels.begin(), mmu.levels.end());
  for (const unsigned bits : mmu.levels) {
    below -= bits;
    const std::uint64_t index = (raw(page) >> below) % (std::uint64_t{1} << bits);
    const PhysicalAddress address{raw(mmu.page_size.address(entry.frame(), 0)) +
                                  index * mmu.entry_bytes};
    const bool protected_above = mmu.every_level_protects && entry.writable == 0;
    entry = note(index, {entry_at(address, mmu, dump), address});
    if (entry.present == 0) break;
    if (protected_above) entry.writable = 0;
  }
  return entry;
}

}  // namespace pagelab
