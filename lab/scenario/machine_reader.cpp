#include <algorithm>
#include <bit>
#include <map>
#include <numeric>
#include <set>

#include "lab/scenario/readers.hpp"
#include "support/io/input_file.hpp"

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

/// `unnamed` counts a process's areas with `shared: true`. The nth of each process is one area.
std::string shared_name(const Setting& shared, int& unnamed) {
  std::string name = lower(shared.text());
  if (contains({"false", "no", "off"}, name)) return "";
  if (contains({"true", "yes", "on"}, name)) return fmt::format("true #{}", ++unnamed);
  return name;
}

Area read_area(const Setting& area, int& unnamed, std::map<std::string, Area>& shared) {
  if (!area["pages"].given()) fail("an area needs 'pages', such as 0..15");
  const Range range = parse_range(area["pages"].text());
  const Area result{Page{range.first},
                    Page{range.last},
                    area["writable"].flag(),
                    area["file"].flag(),
                    shared_name(area["shared"], unnamed),
                    area["private"].flag()};
  if (result.is_private && !result.shared.empty())
    fail("an area cannot be both private and shared");
  const Area& first =
      result.shared.empty() ? result : shared.try_emplace(result.shared, result).first->second;
  if (raw(first.last) - raw(first.first) != range.last - range.first || first.file != result.file) {
    fail("all areas shared as {} must have the same length and the same 'file'",
         quote(result.shared));
  }
  return result;
}

Costs read_costs(const Setting& table) {
  Costs costs{{}, table["tlb"].real(), table["walk"].real(), table["disk_request"].real()};
  for (std::size_t i = 0; i < event_names.size(); ++i)
    costs.events[i] = table[event_names[i].cost].real();
  return costs;
}

/// For a machine that has no TLB.
void doubt_tlb_price(const Setting& price, Host& host) {
  if (price.real() == 0) return;
  host.warn({.place = price.place(),
             .message = "there is no TLB, so every access pays for a lookup that misses",
             .wanted = {"mmu.tlb.entries"}});
}

Allocation read_allocation(const Setting& kernel, const std::vector<ProcessSpec>& processes,
                           Host& host) {
  const bool stated = std::ranges::any_of(
      processes, [](const ProcessSpec& process) { return process.frames != 0; });
  if (kernel["scope"].text() == "global") {
    if (stated || kernel["allocation"].given())
      host.notice({},
                  "the frames are not divided between processes; that needs kernel.scope: local");
    return Allocation::global;
  }
  if (stated && !kernel["allocation"].given()) return Allocation::stated;
  return static_cast<Allocation>(kernel["allocation"].choice<std::uint8_t>() + 1);
}

MmuConfig read_mmu(const Setting& mmu, PageSize page_size) {
  MmuConfig config;
  config.page_size = page_size;
  for (const char* key : {"levels", "address_bits"}) {
    if (mmu[key].given() && !page_size.is_power_of_two())
      fail_at(mmu[key].place(), "bit fields need a page size that is a power of two, not {}",
              page_size.bytes());
  }
  config.tlb = read_tlb(mmu["tlb"]);
  at(mmu["levels"].place(), [&] { read_levels(mmu["levels"], config); });
  config.address_bits = static_cast<unsigned>(mmu["address_bits"].count());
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
  return config;
}

std::vector<Frame> read_free_frames(const Setting& list) {
  constexpr std::size_t most = 1 << 20;
  std::vector<Frame> frames;
  std::set<std::uint64_t> seen;
  for (const std::uint64_t number : list.numbers(most)) {
    if (number >= max_frames) fail_at(list.place(), "a frame must be below {}", max_frames);
    if (!seen.insert(number).second) fail_at(list.place(), "frame {} is listed twice", number);
    frames.push_back(static_cast<Frame>(number));
  }
  return frames;
}

std::vector<ProcessSpec> read_processes(const Setting& processes, std::uint64_t copies) {
  std::vector<ProcessSpec> all;
  std::map<std::string, Area> shared;
  std::set<std::string> names;
  for (std::size_t position = 0; const Setting& item : processes.items()) {
    ProcessSpec process;
    process.lists_areas = item["areas"].given();
    for (int unnamed = 0; const Setting& area : item["areas"].items())
      at(area.place(), [&] { process.add(read_area(area, unnamed, shared)); });
    if (item["size"].count() != 0) process.size = item["size"].count();
    process.frames = static_cast<std::uint32_t>(item["frames"].count());
    const std::string name = item["name"].given() ? item["name"].text() : std::to_string(position);
    ++position;
    for (std::uint64_t copy = 1; copy <= copies; ++copy) {
      process.name = copies == 1 ? name : fmt::format("{}.{}", name, copy);
      if (!names.insert(lower(process.name)).second)
        fail_at(item.place(), "there is already a process {}", quote(process.name));
      if (all.size() == max_processes)
        fail_at(item.place(), "the limit is {} processes", max_processes);
      all.push_back(process);
    }
  }
  return all;
}

}  // namespace

std::vector<PageSize> read_page_sizes(const Setting& mmu) {
  std::vector<PageSize> sizes;
  for (const ScriptLine& word : mmu["page_size"].words()) {
    const std::uint64_t bytes = at(word.place, [&] { return parse_size(word.text); });
    if (bytes == 0 || bytes > PageSize::max_bytes)
      fail_at(word.place, "the page size must be 1 byte to 1 GiB, not {}", quote(word.text));
    sizes.push_back(PageSize::of(bytes));
  }
  return sizes.empty() ? std::vector<PageSize>(1) : sizes;
}

KernelConfig read_kernel(const Setting& scenario, PageSize page_size, std::uint64_t copies,
                         Host& host) {
  const Setting kernel = scenario["kernel"];
  const Setting mmu = scenario["mmu"];
  KernelConfig config;
  config.counting.warmup = scenario["warmup"].count();
  config.counting.count_fills = scenario["count_fills"].flag();
  config.counting.flush_at_end = scenario["flush_at_end"].flag();
  config.counting.every = scenario["every"].count();
  config.mmu = read_mmu(mmu, page_size);
  config.os.processes = read_processes(scenario["processes"], copies);
  config.os.is_modelled = kernel.given() || !config.os.processes.empty() || mmu["tlb"].given() ||
                          config.mmu.address_bits != 0;
  config.os.allocation = read_allocation(kernel, config.os.processes, host);
  mmu["entry_size"].idle_unless(config.mmu.address_bits != 0 || scenario["translate"].given(),
                                "without mmu.levels", host);
  for (const Setting& process : scenario["processes"].items()) {
    process["size"].idle_unless(config.os.allocation == Allocation::proportional,
                                "without proportional allocation", host);
    process["frames"].idle_unless(!config.os.local() || config.os.allocation == Allocation::stated,
                                  "without stated allocation", host);
  }
  config.os.allocation_place = kernel["scope"].place();
  if (const auto hand = scenario["hand"].number_if_given(max_frames - 1))
    config.start.hand = static_cast<Frame>(*hand);
  config.start.hand_place = scenario["hand"].place();
  config.start.free_frames = read_free_frames(scenario["free_frames"]);
  config.os.restart = kernel["restart"].flag();
  config.os.first_touch_dirty = kernel["first_touch_dirty"].flag();
  read_mechanisms(kernel, page_size, config.os);
  if (kernel["costs"].given()) config.os.costs = read_costs(kernel["costs"]);
  if (config.mmu.tlb.entries == 0 && !scenario["translate"].given())
    doubt_tlb_price(kernel["costs"]["tlb"], host);
  if (kernel["backing_store"].given()) {
    config.os.backing_store = std::make_shared<const std::string>(
        read_bytes(host.open(kernel["backing_store"].path()), 1 << 30));
  }
  return config;
}

SchedulerConfig read_scheduler(const Setting& kernel, Host& host) {
  const Setting control = kernel["load_control"];
  const SchedulerConfig config{
      kernel["quantum"].count(),
      kernel["schedule"].text() == "timed",
      {control["by"].choice<LoadControlConfig::Kind>(), control["tau"].count(),
       control["high"].real(), control["low"].real()}};
  const LoadControlConfig::Kind by = config.load_control.kind;
  control["tau"].idle_unless(by != LoadControlConfig::Kind::none, "without 'by'", host);
  // A file may hold the settings of both ways, so that one change switches between them.
  for (const Setting& limit : {control["high"], control["low"]}) {
    const bool is_spare = by != LoadControlConfig::Kind::none && !limit.is_override();
    limit.idle_unless(by == LoadControlConfig::Kind::pff || is_spare, "without 'by: pff'", host);
  }

  if (!config.timed && config.load_control.kind != LoadControlConfig::Kind::none)
    fail_at(control.place(), "load control needs 'schedule: timed'");
  if (config.load_control.low > config.load_control.high)
    fail_at(control.place(), "'low' is above 'high'");
  return config;
}

}  // namespace pagelab
