#include "plugin/own_statics.hpp"

#include <elf.h>

#include <cstring>

#include "support/error.hpp"
#include "support/io/output_file.hpp"

namespace pagelab {
namespace {

template <class Part>
Part part_at(std::uint64_t offset, const std::string& bytes) {
  if (offset > bytes.size() || bytes.size() - offset < sizeof(Part)) fail("the library is damaged");
  Part part;
  std::memcpy(&part, &bytes[offset], sizeof part);
  return part;
}

/// Returns how many there were.
int weaken_unique_symbols(std::string& bytes) {
  const auto header = part_at<Elf64_Ehdr>(0, bytes);
  if (header.e_ident[EI_CLASS] != ELFCLASS64) return 0;

  int count = 0;
  for (std::uint64_t i = 0; i < header.e_shnum; ++i) {
    const auto section = part_at<Elf64_Shdr>(header.e_shoff + i * sizeof(Elf64_Shdr), bytes);
    if (section.sh_type != SHT_DYNSYM) continue;

    for (std::uint64_t done = 0; done < section.sh_size; done += sizeof(Elf64_Sym)) {
      auto symbol = part_at<Elf64_Sym>(section.sh_offset + done, bytes);
      if (ELF64_ST_BIND(symbol.st_info) != STB_GNU_UNIQUE) continue;
      symbol.st_info = ELF64_ST_INFO(STB_WEAK, ELF64_ST_TYPE(symbol.st_info));
      std::memcpy(&bytes[section.sh_offset + done], &symbol, sizeof symbol);
      ++count;
    }
  }
  return count;
}

}  // namespace

bool copy_with_own_statics(const std::string& library, const std::string& copy) {
  constexpr std::size_t largest = 256 << 20;
  std::string bytes = read_bytes(InputFile(library), largest);
  if (at({library}, [&] { return weaken_unique_symbols(bytes); }) == 0) return false;

  write_file(copy, bytes);
  return true;
}

}  // namespace pagelab
