#include <numeric>

#include "lab/results/results.hpp"

namespace pagelab {
namespace {

PolicyState policy_state_of(const Snapshot& snapshot, const Legend& legend) {
  constexpr std::array shapes{"list", "queue", "stack", "ring"};  // In the order of State::Shape.
  PolicyState state;

  auto owner = snapshot.owners.begin();
  for (const State::Row& row : snapshot.state.rows) {
    StateRow named{std::string(row.label), shapes[raw(row.shape)]};
    named.pages.reserve(row.items.size());
    named.notes.reserve(row.items.size());
    for (const auto& [page, note] : row.items) {
      named.pages.push_back(label_of(PageOf{*owner++, page}, legend));
      named.notes.emplace_back(note);
    }
    state.rows.push_back(std::move(named));
  }

  for (const auto& [label, number] : snapshot.state.values)
    state.values.push_back({std::string(label), number});
  if (const std::size_t ghosts = snapshot.state.ghosts_left_out; ghosts > 0)
    state.values.push_back({"older ghosts not shown", static_cast<double>(ghosts)});
  return state;
}

std::string in_words(const PolicyState& state) {
  Words parts;
  for (const StateRow& row : state.rows) {
    Words items;
    for (std::size_t i = 0; i < row.pages.size(); ++i)
      items.push_back(row.pages[i].text() +
                      (row.notes[i] ? fmt::format("({})", *row.notes[i]) : ""));
    parts.push_back(row.label + ": " + (items.empty() ? "-" : join(items, " ")));
  }

  for (const auto& [label, value] : state.values)
    parts.push_back(fmt::format("{}: {:.6g}", label, rounded(value)));
  return join(parts, "; ");
}

struct Trap {
  std::string name;
  std::string cause = {};
};

std::vector<Trap> traps_of(const Step& step) {
  if (step.outcome == Step::Outcome::segv) return {{trap::segmentation, "outside every area"}};

  std::vector<Trap> traps;
  if (step.denied) traps.push_back({trap::protection, "the page is read-only"});
  if (step.copied) traps.push_back({trap::copy});
  if (step.outcome == Step::Outcome::minor_fault)
    traps.push_back({trap::minor, step.was_read_ahead
                                      ? "the page had been read ahead"
                                      : "the page was resident, and only its entry changes"});
  return traps;
}

bool writes_back(const Step& step) {
  return std::ranges::any_of(step.evictions, &Step::Eviction::dirty);
}

}  // namespace

PageLabel label_of(Page page, const Legend& legend) {
  if (legend.pages.named()) return {legend.pages.label(page)};
  return {raw(page)};
}

PageLabel label_of(const PageOf& page, const Legend& legend) {
  if (!legend.multiprocess) return label_of(page.page, legend);
  return {legend.process_names.all()[raw(page.pid)] + ":" + legend.pages.label(page.page)};
}

std::string explanation(const Step& step) {
  Words parts;
  for (const auto& [name, cause] : traps_of(step))
    parts.push_back(cause.empty() ? name : name + ": " + cause);
  if (step.outcome == Step::Outcome::segv) return parts.front();

  if (step.filled) parts.push_back(fmt::format("free frame {}", raw(step.frame)));
  if (!step.read_ahead.empty())
    parts.push_back(counted(step.read_ahead.size(), "page") + " read ahead");
  if (!step.killed.empty()) parts.emplace_back("swap is full, so the largest process is killed");
  for (const Step::Eviction& eviction : step.evictions) {
    const std::string why = (eviction.by_daemon ? "the daemon evicts: " : "") + eviction.why;
    if (!contains(parts, why)) parts.push_back(why);
  }
  if (writes_back(step)) parts.emplace_back("dirty, so written back");
  return parts.empty() ? "hit" : join(parts, "; ");
}

std::vector<WalkLevel> walk_of(const Lookup& lookup, const MmuConfig& mmu) {
  std::vector<WalkLevel> walk;
  for (const auto& [index, entry] : lookup.walk) {
    WalkLevel level{walk.size() + 1, index, entry.present()};
    if (walk.size() < lookup.raw.size() && lookup.raw[walk.size()].large_page != 0)
      level.large_page = lookup.raw[walk.size()].large_page;
    const bool is_last = level.level >= mmu.levels.size() || level.large_page;
    if (level.present && is_last) {
      level.frame = raw(entry.frame());
      level.writable = entry.writable();
    }

    if (!lookup.raw.empty()) {
      const RawEntry& found = lookup.raw[walk.size()];
      level.entry = found.bits;
      if (found.address) level.entry_address = raw(*found.address);
      if (level.present && !is_last) level.next_table = raw(entry.frame());
    }
    walk.push_back(level);
  }
  return walk;
}

Moment moment_of(const Snapshot& snapshot, const Legend& legend) {
  Moment moment;
  for (const auto& [page, frame] : snapshot.tlb)
    moment.tlb.push_back({label_of(page, legend), raw(frame)});

  moment.frames.resize(snapshot.frames.size());
  for (std::size_t i = 0; i < snapshot.frames.size(); ++i) {
    if (snapshot.frames[i]) moment.frames[i] = label_of(*snapshot.frames[i], legend);
  }
  moment.notes = snapshot.notes;
  for (const Frame hand : snapshot.hands) moment.hands.push_back(raw(hand));

  moment.policy_state = policy_state_of(snapshot, legend);
  moment.state = in_words(*moment.policy_state);
  return moment;
}

std::vector<AddressField> fields_of(const Reference& access, const MmuConfig& mmu) {
  if (!mmu.page_size.is_power_of_two()) return {};

  Levels levels = mmu.levels;
  if (levels.empty() && mmu.address_bits != 0) levels = {mmu.address_bits - mmu.page_size.bits};
  if (levels.empty()) levels = {static_cast<unsigned>(std::bit_width(raw(access.page) | 1))};

  std::vector<AddressField> fields;
  unsigned below = std::reduce(levels.begin(), levels.end());
  for (const unsigned bits : levels) {
    below -= bits;
    const std::uint64_t mask = bits == 0 ? 0 : UINT64_MAX >> (64 - bits);
    const std::string name =
        levels.size() == 1 ? "page" : fmt::format("level {}", fields.size() + 1);
    fields.push_back({name, bits, (raw(access.page) >> below) & mask});
  }

  fields.push_back({"offset", mmu.page_size.bits, access.offset});
  return fields;
}

Machinery machinery_of(const Step& step, const KernelConfig& config, const Legend& legend) {
  const MmuConfig& mmu = config.mmu;
  Machinery parts;
  if (legend.addresses) parts.fields = fields_of(step.reference, mmu);
  if (mmu.tlb.entries > 0) parts.tlb_size = mmu.tlb.entries;
  if (step.source) parts.source = event_names[raw(*step.source)].cost;
  parts.copied = step.copied;
  parts.written_back = writes_back(step);

  for (const auto& [page, entry] : step.after.entries) {
    const std::string process =
        legend.multiprocess ? legend.process_names.all()[raw(page.pid)] : "";
    parts.entries.emplace_back(process, label_of(page.page, legend), raw(entry.frame()),
                               entry.writable());
  }
  for (const PageOf& page : step.after.swapped) parts.swapped.push_back(label_of(page, legend));
  for (const PageOf& page : step.after.unused) parts.unused.push_back(label_of(page, legend));
  if (const auto& daemon = config.os.daemon)
    parts.free_list = {step.after.free_frames, daemon->low, daemon->high};
  if (config.os.swap_slots) parts.swap = {step.after.used_slots, *config.os.swap_slots};
  return parts;
}

StepRecord step_record(const Step& step, const KernelConfig& config, const Legend& legend) {
  const Reference& access = step.reference;
  const PageSize page_size = config.mmu.page_size;
  StepRecord record{{}, moment_of(step.after, legend), {}};

  record.step = step.number;
  record.page = label_of(access.page, legend);
  record.write = access.writes();
  if (legend.multiprocess) record.process = legend.process_names.all()[raw(access.pid)];

  record.fault = step.outcome == Step::Outcome::fault;
  record.counted = step.counted;
  record.why = explanation(step);
  record.traps = names_of(traps_of(step));
  for (const Step::Eviction& eviction : step.evictions)
    record.evicted.push_back(label_of(eviction.page, legend));
  for (const PageOf& page : step.read_ahead) record.read_ahead.push_back(label_of(page, legend));
  for (const Pid pid : step.killed)
    record.killed.push_back(legend.multiprocess ? legend.process_names.all()[raw(pid)] : "0");
  if (!record.evicted.empty()) record.victim = record.evicted.front();
  if (step.frame != no_frame) record.frame = raw(step.frame);

  if (legend.addresses) {
    record.address = raw(page_size.address(access.page, access.offset));
    record.physical_address.emplace();
    if (record.frame) record.physical_address = raw(page_size.address(step.frame, access.offset));
  }
  if (config.os.keep_bytes) record.value.emplace(std::optional<int>(step.value));
  if (config.mmu.tlb.entries > 0) record.tlb_hit = step.lookup.tlb_hit;
  if (!config.mmu.levels.empty()) record.walk = walk_of(step.lookup, config.mmu);
  if (config.os.costs) record.cost = step.cost;
  return record;
}

}  // namespace pagelab
