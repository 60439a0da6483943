// Page tables as the bits that an exercise prints: a list of entries, or a dump of memory.
#pragma once

#include <map>

#include "mmu/mmu.hpp"
#include "support/numbers.hpp"

namespace pagelab {

enum class ByteOrder : std::uint8_t { little, big };

/// Some stretches of physical memory.
class MemoryDump {
 public:
  /// Returns false, and adds nothing, if they overlap bytes that it has.
  bool add(PhysicalAddress start, const std::string& bytes);
  std::optional<std::uint8_t> byte_at(PhysicalAddress address) const;

  bool is_of_words = false;  // So it reads the same in either order of bytes.

  /// By their first address.
  const std::map<std::uint64_t, std::string>& stretches() const { return stretches_; }

 private:
  std::map<std::uint64_t, std::string> stretches_;
};

struct RawTables {
  // Which bits of an entry say what.
  unsigned valid_bit = 0;
  Range frame_bits;
  std::optional<unsigned> writable_bit;
  std::optional<unsigned> user_bit;
  std::optional<Range> leaf_bits;  // If any is set, the entry maps a large page.
  ByteOrder byte_order = ByteOrder::little;

  std::vector<std::uint64_t> entries;  // One level, from page 0;
  std::optional<Frame> root;           // or else tables in the dump.

  Pte decode(std::uint64_t entry) const;
  /// The hardware's walk. It is an error if an entry lies outside the `dump`.
  Pte walk(Page page, const MmuConfig& mmu, const MemoryDump& dump, Lookup& shown) const;
};

}  // namespace pagelab
