#include <algorithm>
#include <bit>
#include <map>
#include <numeric>
#include <set>

#include "lab/scenario/readers.hpp"
#include "support/io/input_file.hpp"

namespace pagelab {

namespace {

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
  are_times(table.entries());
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

bool are_times(const std::vector<Setting>& prices) {
  const auto has_unit = [](const Setting& price) {
    return price.given() && is_time(price.node().text);
  };
  const bool are = std::ranges::any_of(prices, has_unit);
  for (const Setting& price : prices) {
    if (are && !has_unit(price) && price.real() != 0)
      fail_at(price.place(), "other prices have a unit of time, so this needs one too, as in {}ns",
              price.node().text);
  }
  return are;
}

KernelConfig read_kernel(const Setting& scenario, Sharing& sharing, Host& host) {
  const PageSize page_size = read_page_size(scenario);
  const std::uint64_t copies =
      scenario["copies"].given() ? scenario["copies"].numbers(1).front() : 1;
  if (copies == 0) fail_at(scenario["copies"].place(), "there must be at least 1");

  const Setting kernel = scenario["kernel"];
  const Setting mmu = scenario["mmu"];
  KernelConfig config;
  config.counting.warmup = scenario["warmup"].count();
  config.counting.count_fills = scenario["count_fills"].flag();
  config.counting.flush_at_end = scenario["flush_at_end"].flag();
  config.counting.every = scenario["every"].count();
  config.mmu = read_mmu(mmu, page_size, host);
  config.os.processes = read_processes(scenario["processes"], copies);
  config.os.is_modelled = kernel.given() || !config.os.processes.empty() || mmu["tlb"].given() ||
                          config.mmu.address_bits != 0;
  config.os.allocation = read_allocation(kernel, config.os.processes, host);
  mmu["entry_size"].idle_unless(
      config.mmu.address_bits != 0 || mmu["physical_bits"].given() || scenario["translate"].given(),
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
    const std::string path = kernel["backing_store"].path();
    auto& store = sharing.backing_stores[path];
    if (!store) store = std::make_shared<const std::string>(read_bytes(host.open(path), 1 << 30));
    config.os.backing_store = store;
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
