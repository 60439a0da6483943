#include <bit>
#include <numeric>

#include "lab/scenario/readers.hpp"

namespace pagelab {

namespace {

struct Architecture {
  std::string name;
  Levels levels;  // For 4 KiB pages.
  bool sign_extended = false;
  bool every_level_protects = true;
};

/// A huge page takes the place of the lowest levels.
void take_architecture(const std::string& name, MmuConfig& config) {
  static const std::vector<Architecture> architectures{
      {"x86-32", {10, 10}}, {"x86-64", {9, 9, 9, 9}, true}, {"sv39", {9, 9, 9}, true, false}};
  const Architecture& chosen = named("layout", name, architectures);
  config.sign_extended = chosen.sign_extended;
  config.every_level_protects = chosen.every_level_protects;
  Levels& levels = config.levels = chosen.levels;
  unsigned bits = 12;
  for (; bits < config.page_size.bits && levels.size() > 1; levels.pop_back())
    bits += levels.back();
  if (bits != config.page_size.bits)
    fail("{} has no pages of {}; list the levels' bits instead", name,
         format_size(config.page_size.bytes()));
}

void read_levels(const Setting& setting, MmuConfig& config) {
  const std::vector<ScriptLine> words = setting.words();
  if (words.size() == 1 && !is_digit(words.front().text.front()))
    return take_architecture(words.front().text, config);
  for (const ScriptLine& word : words) {
    const std::uint64_t bits = parse_count(word.text);
    if (bits == 0 || bits > PageTable::max_level_bits)
      fail("a level has 1 to {} bits, not {}", PageTable::max_level_bits, bits);
    config.levels.push_back(static_cast<unsigned>(bits));
  }
}

/// `levels: 2` is easily taken for two levels.
void doubt_count_of_levels(const Setting& setting, const MmuConfig& config, Host& host) {
  constexpr unsigned most_real_levels = 5;
  if (config.levels.size() != 1 || config.levels[0] > most_real_levels ||
      config.address_bits != 0 || setting.node().kind == Node::Kind::list)
    return;
  host.warn({.place = setting.place(),
             .message = fmt::format("this is read as one level of {}; for several levels, list the "
                                    "bits of each, as in [10, 10]",
                                    counted(config.levels[0], "bit")),
             .if_right = {{setting.dotted(), fmt::format("[{}]", config.levels[0])}}});
}

TlbConfig read_tlb(const Setting& tlb) {
  const auto entries = static_cast<std::uint32_t>(tlb["entries"].count());
  const auto ways = static_cast<std::uint32_t>(tlb["ways"].count());
  if (tlb.given() && !tlb["entries"].given())
    fail_at(tlb.place(), "a TLB needs its number of 'entries'");
  if (ways != 0 && entries % ways != 0)
    fail_at(tlb["ways"].place(), "{} entries cannot be divided into sets of {} ways", entries,
            ways);
  return {entries, ways == 0 || entries == 0 ? entries : ways,
          tlb["policy"].choice<TlbConfig::Replacement>(), tlb["asid"].flag()};
}

/// Each table fills a page, and the top level takes the bits that are left.
Levels levels_that_fill_pages(const MmuConfig& config) {
  if (config.address_bits == 0)
    fail_for_want_of({"mmu.address_bits"}, "the levels depend on the size of an address");
  const std::uint64_t entries = config.page_size.bytes() / config.entry_bytes;
  if (entries < 2) fail("a page must hold at least two entries");

  const unsigned bits = std::bit_width(entries) - 1;
  if (bits > PageTable::max_level_bits)
    fail("a level has 1 to {} bits, not {}", PageTable::max_level_bits, bits);
  Levels levels;
  for (unsigned left = config.address_bits - config.page_size.bits; left > 0;
       left -= levels.front())
    levels.insert(levels.begin(), std::min(bits, left));
  return levels;
}

void read_physical_bits(const Setting& bits, MmuConfig& config) {
  config.physical_bits = static_cast<unsigned>(bits.count());
  if (config.physical_bits == 0) return;
  if (config.physical_bits < config.page_size.bits)
    fail_at(bits.place(), "a page is larger than the memory");
  if (const unsigned frame_bits = config.physical_bits - config.page_size.bits;
      frame_bits > 8 * config.entry_bytes)
    fail_at(bits.place(),
            "a frame's number has {} bits, but an entry has only {}; see mmu.entry_size",
            frame_bits, 8 * config.entry_bytes);
}

}  // namespace

PageSize read_page_size(const Setting& root) {
  const Setting size = root["mmu"]["page_size"];
  if (!size.given()) {
    // Segments without pages are mapped byte by byte.
    const std::vector<Setting> segments = root["translate"]["segments"].items();
    const auto is_paged = [](const Setting& segment) { return segment["page_table"].given(); };
    return segments.empty() || std::ranges::any_of(segments, is_paged) ? PageSize()
                                                                       : PageSize::of(1);
  }

  const std::string text = size.words().front().text;
  const std::uint64_t bytes = at(size.place(), [&] { return parse_size(text); });
  if (bytes == 0 || bytes > PageSize::max_bytes)
    fail_at(size.place(), "the page size must be 1 byte to 1 GiB, not {}", quote(text));
  return PageSize::of(bytes);
}

MmuConfig read_mmu(const Setting& mmu, PageSize page_size, Host& host) {
  MmuConfig config;
  config.page_size = page_size;
  for (const char* key : {"levels", "address_bits", "physical_bits"}) {
    if (mmu[key].given() && !page_size.is_power_of_two())
      fail_at(mmu[key].place(), "bit fields need a page size that is a power of two, not {}",
              page_size.bytes());
  }
  config.tlb = read_tlb(mmu["tlb"]);
  config.fills_pages = mmu["levels"].given() && lower(mmu["levels"].words().front().text) == "auto";
  if (!config.fills_pages) at(mmu["levels"].place(), [&] { read_levels(mmu["levels"], config); });
  config.address_bits = static_cast<unsigned>(mmu["address_bits"].count());
  doubt_count_of_levels(mmu["levels"], config, host);
  const unsigned total =
      std::accumulate(config.levels.begin(), config.levels.end(), page_size.bits);
  if (!config.levels.empty() &&
      (total > 64 || (config.address_bits != 0 && config.address_bits != total))) {
    fail_at(mmu["levels"].place(),
            "the levels and the {} offset bits add up to {}, but an address has {} bits",
            page_size.bits, total, config.address_bits != 0 ? config.address_bits : 64);
  }
  if (config.address_bits != 0 && config.address_bits < page_size.bits)
    fail_at(mmu["address_bits"].place(), "a page is larger than the address space");
  if (!config.levels.empty()) config.address_bits = total;
  config.entry_bytes = static_cast<unsigned>(mmu["entry_size"].count());
  if (config.entry_bytes == 0) config.entry_bytes = config.address_bits <= 32 ? 4 : 8;
  if (config.fills_pages)
    config.levels = at(mmu["levels"].place(), [&] { return levels_that_fill_pages(config); });
  read_physical_bits(mmu["physical_bits"], config);
  return config;
}

}  // namespace pagelab
