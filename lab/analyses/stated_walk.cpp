#include "lab/analyses/stated_walk.hpp"

#include <numeric>

#include "lab/results/results.hpp"

namespace pagelab {
namespace {

Mmu with_page_table(const StatedTables& tables, const MmuConfig& config, Seed seed) {
  Mmu mmu(config, seed);
  for (const auto& [page, entry] : tables.page_table) mmu.set({}, page, entry);
  return mmu;
}

MmuConfig without_tlb(MmuConfig config) {
  config.tlb = {};
  return config;
}

Pte stated_entry(Page page, const StatedTables& tables, const MmuConfig& config, Mmu& mmu,
                 Lookup& lookup) {
  const Pte found = mmu.translate({}, page, &lookup);
  if (!tables.raw || lookup.tlb_hit || config.traps_on(page)) return found;

  lookup.walk.clear();
  const Pte entry = tables.raw->walk(page, config, tables.memory, lookup);
  if (entry.present() && !lookup.is_kernels) mmu.tlb().insert({}, page, entry);
  return entry;
}

void add_stated_tables(const StatedTables& tables, const Mmu& mmu, Snapshot& snapshot) {
  constexpr std::size_t most = 64;
  mmu.tlb().for_each([&](Pid pid, Page page, Pte entry) {
    if (snapshot.tlb.size() < most) snapshot.tlb.push_back({{pid, page}, entry.frame()});
  });
  for (const auto& [page, entry] :
       std::span(tables.page_table).first(std::min(tables.page_table.size(), most)))
    snapshot.entries.push_back({{{}, page}, entry});
}

void set_outcome(Pte entry, const ProcessSpec& process, Step& step) {
  if (!entry.present()) {
    step.outcome =
        process.may_use(step.reference.page) ? Step::Outcome::fault : Step::Outcome::segv;
    return;
  }
  step.frame = entry.frame();
  step.denied = step.lookup.is_kernels || !entry.allows(step.reference.writes());
}

}  // namespace

StatedWalker::StatedWalker(const StatedTables& tables, const MmuConfig& config)
    : tables_(tables), config_(config), mmu_(with_page_table(tables, without_tlb(config), {})) {}

/// Nothing if the dump does not hold it.
std::optional<WalkLevel> StatedWalker::entry_on_way_to(Page page, std::size_t level) {
  Lookup lookup;
  try {
    stated_entry(config_.in_full(page), tables_, config_, mmu_, lookup);
  } catch (const InputError&) {
    lookup.walk.resize(lookup.raw.size());  // The levels above the gap have been read.
  }

  const std::vector<WalkLevel> walk = walk_of(lookup, config_);
  return level < walk.size() ? std::optional(walk[level]) : std::nullopt;
}

std::vector<std::vector<WalkLevel>> StatedWalker::neighbours(Page page, std::size_t levels) {
  constexpr std::uint64_t shown = 8;
  std::vector<std::vector<WalkLevel>> tables(std::min(levels, config_.levels.size()));
  unsigned below = std::reduce(config_.levels.begin(), config_.levels.end());
  const std::uint64_t number = raw(page) & (UINT64_MAX >> (64 - std::max(below, 1U)));

  for (std::size_t level = 0; level < tables.size(); ++level) {
    below -= config_.levels[level];
    const std::uint64_t count = std::min(shown, std::uint64_t{1} << config_.levels[level]);
    const std::uint64_t first = (number >> below) / count * count;

    for (std::uint64_t i = first; i < first + count; ++i) {
      if (const auto entry = entry_on_way_to(Page{i << below}, level))
        tables[level].push_back(*entry);
    }
  }
  return tables;
}

bool only_other_order_walks(const std::vector<Page>& pages, const StatedTables& tables,
                            const MmuConfig& config) {
  if (!tables.raw || !tables.raw->root || tables.memory.is_of_words) return false;

  // How many pages are present, or -1 if a walk leaves the dump.
  const auto found_in = [&](ByteOrder order) -> std::ptrdiff_t {
    RawTables raw_tables = *tables.raw;
    raw_tables.byte_order = order;
    try {
      return std::ranges::count_if(pages, [&](Page page) {
        Lookup unused;
        return raw_tables.walk(page, config, tables.memory, unused).present();
      });
    } catch (const InputError&) {
      return -1;
    }
  };

  const bool is_big = tables.raw->byte_order == ByteOrder::big;
  return found_in(tables.raw->byte_order) <= 0 &&
         found_in(is_big ? ByteOrder::little : ByteOrder::big) > 0;
}

std::vector<Step> translate_stated(Input& input, const StatedTables& tables, Seed seed,
                                   const StepWindow& window) {
  if (input.legend().multiprocess) fail("a stated page table is that of one process");
  const KernelConfig& config = input.config();
  const ProcessSpec process =
      config.os.processes.empty() ? ProcessSpec() : config.os.processes.front();

  Mmu mmu = with_page_table(tables, config.mmu, seed);
  for (const auto& [page, entry] : tables.tlb) mmu.tlb().insert({}, page, entry);

  std::vector<Step> steps;
  std::uint64_t number = 0;
  const auto translate = [&](Batch batch) {
    for (const Reference& access : batch) {
      if (!access.is_access()) continue;
      Step step;
      step.number = ++number;
      step.reference = access;
      set_outcome(stated_entry(access.page, tables, config.mmu, mmu, step.lookup), process, step);

      if (!window.keeps(step.number)) continue;
      if (window.tables) add_stated_tables(tables, mmu, step.after);
      steps.push_back(step);
    }
  };

  input.replay({{[&]() -> Listener { return translate; }}});
  window.require_reached(number);
  return steps;
}

}  // namespace pagelab
