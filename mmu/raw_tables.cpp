#include "mmu/raw_tables.hpp"

#include <numeric>

#include "support/error.hpp"

namespace pagelab {
namespace {

std::uint64_t bits_of(std::uint64_t entry, Range bits) {
  return (entry & (UINT64_MAX >> (63 - bits.last))) >> bits.first;
}

std::uint64_t entry_at(PhysicalAddress address, ByteOrder order, const MmuConfig& mmu,
                       const MemoryDump& dump) {
  std::uint64_t entry = 0;
  for (unsigned done = 0; done < mmu.entry_bytes; ++done) {
    const unsigned i = order == ByteOrder::big ? done : mmu.entry_bytes - 1 - done;
    const auto byte = dump.byte_at(PhysicalAddress{raw(address) + i});
    if (!byte) {
      fail("the walk reads the entry at {:#x}, in frame {}, and translate.memory does not hold it",
           raw(address), raw(address) / mmu.page_size.bytes());
    }
    entry = entry << 8 | *byte;
  }
  return entry;
}

}  // namespace

bool MemoryDump::add(PhysicalAddress start, const std::string& bytes) {
  const auto later = stretches_.lower_bound(raw(start));
  const bool reaches_later = later != stretches_.end() && later->first - raw(start) < bytes.size();
  return !reaches_later && !byte_at(start) && stretches_.try_emplace(raw(start), bytes).second;
}

std::optional<std::uint8_t> MemoryDump::byte_at(PhysicalAddress address) const {
  const auto later = stretches_.upper_bound(raw(address));
  if (later == stretches_.begin()) return std::nullopt;

  const auto& [start, bytes] = *std::prev(later);
  if (raw(address) - start >= bytes.size()) return std::nullopt;
  return static_cast<std::uint8_t>(bytes[raw(address) - start]);
}

Pte RawTables::decode(std::uint64_t entry) const {
  if ((entry >> valid_bit) % 2 == 0) return {};
  const std::uint64_t frame = bits_of(entry, frame_bits);
  if (frame >= max_frames)
    fail("the entry {:#x} holds frame {}, and the limit is {}", entry, frame, max_frames - 1);
  return Pte::to(static_cast<Frame>(frame), !writable_bit || (entry >> *writable_bit) % 2 == 1);
}

Pte RawTables::walk(Page page, const MmuConfig& mmu, const MemoryDump& dump, Lookup& shown) const {
  const auto note = [&](std::uint64_t index, const RawEntry& found) {
    const bool is_barred_above = mmu.every_level_protects && shown.is_kernels;
    shown.is_kernels = is_barred_above || (user_bit && (found.bits >> *user_bit) % 2 == 0);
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
    const bool protected_above = mmu.every_level_protects && !entry.writable();
    entry = note(index, {entry_at(address, byte_order, mmu, dump), address});
    if (!entry.present()) break;
    if (protected_above) entry = Pte::to(entry.frame(), false);

    // The bits that the lower levels would have taken pick a frame within a large page.
    if (below == 0 || !leaf_bits || bits_of(shown.raw.back().bits, *leaf_bits) == 0) continue;
    const std::uint64_t pages = shown.raw.back().large_page = std::uint64_t{1} << below;
    const std::uint64_t frame = raw(entry.frame()) + raw(page) % pages;
    if (frame >= max_frames)
      fail("the large page holds frame {}, and the limit is {}", frame, max_frames - 1);
    return Pte::to(static_cast<Frame>(frame), entry.writable());
  }
  return entry;
}

}  // namespace pagelab
