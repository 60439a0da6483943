#include "lab/results/given.hpp"

namespace pagelab {
namespace {

/// A row never runs past the end of a frame.
std::vector<DumpRow> dump_rows(const MemoryDump& dump, PageSize page_size) {
  constexpr std::uint64_t bytes_in_row = 16;
  constexpr std::size_t most_rows = 1024;

  std::vector<DumpRow> rows;
  for (const auto& [start, bytes] : dump.stretches()) {
    for (std::uint64_t address = start; const unsigned char byte : bytes) {
      const bool starts_row = address == start || address % page_size.bytes() % bytes_in_row == 0;
      if (starts_row && rows.size() == most_rows) return rows;
      if (starts_row) rows.push_back({address, address / page_size.bytes()});

      rows.back().bytes.push_back(fmt::format("{:02x}", byte));
      ++address;
    }
  }
  return rows;
}

}  // namespace

std::vector<Words> table_rows(const std::vector<PreloadRow>& table) {
  const auto text = [](const auto& value) { return value ? fmt::format("{}", *value) : "-"; };
  const bool has_ages = table.front().age.has_value();

  std::vector<Words> rows{{"page", "frame", "loaded", has_ages ? "age" : "last used", "R", "M"}};
  for (const PreloadRow& row : table) {
    rows.push_back({row.pages.text, row.frame ? std::to_string(raw(*row.frame)) : "-",
                    text(row.loaded), has_ages ? text(row.age) : text(row.used),
                    row.referenced ? "1" : "0", row.modified ? "1" : "0"});
  }
  return rows;
}

Given given_by(const Experiment& experiment) {
  constexpr std::size_t most_pages = 64;
  const MmuConfig& mmu = experiment.machine.mmu;
  const std::vector<PreloadRow>& preload = experiment.preload.value;

  Given given;
  given.entry_bytes = mmu.entry_bytes;
  if (experiment.tables) {
    given.dump = dump_rows(experiment.tables->memory, mmu.page_size);
  } else if (preload.size() <= most_pages && std::ranges::any_of(preload, &PreloadRow::of_table)) {
    given.table = table_rows(preload);
  }
  return given;
}

}  // namespace pagelab
