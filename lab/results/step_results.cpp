#include "lab/results/results.hpp"

#include <numeric>

namespace pagelab {

namespace {

Json state_json(const Snapshot& snapshot, const Legend& legend) {
  constexpr std::array shapes{"list", "queue", "stack", "ring"};  // In the order of State::Shape.
  Json json{{"rows", Json::array()}, {"values", Json::array()}};
  auto owner = snapshot.owners.begin();
  for (const State::Row& row : snapshot.state.rows) {
    Json pages = Json::array();
    Json notes = Json::array();
    for (const auto& [page, note] : row.items) {
      pages.push_back(owned_page_json({*owner++, page}, legend));
      notes.push_back(or_null(note));
    }
    json["rows"].push_back({{"label", row.label},
                            {"shape", shapes[raw(row.shape)]},
                            {"pages", std::move(pages)},
                            {"notes", std::move(notes)}});
  }
  for (const State::Value& value : snapshot.state.values)
    json["values"].push_back({{"label", value.label}, {"value", number(value.number)}});
  if (snapshot.state.ghosts_left_out > 0)
    json["values"].push_back(
        {{"label", "older ghosts not shown"}, {"value", snapshot.state.ghosts_left_out}});
  return json;
}

std::string state_in_words(const Json& state) {
  Words parts;
  for (const Json& row : state["rows"]) {
    Words items;
    for (const Json& page : row["pages"]) {
      const Json& note = row["notes"][items.size()];
      items.push_back(text_of(page) + (note.is_null() ? "" : "(" + text_of(note) + ")"));
    }
    parts.push_back(text_of(row["label"]) + ": " + (items.empty() ? "-" : join(items, " ")));
  }
  for (const Json& value : state["values"])
    parts.push_back(
        fmt::format("{}: {:.6g}", text_of(value["label"]), value["value"].get<double>()));
  return join(parts, "; ");
}

}  // namespace

Json owned_page_json(const PageOf& page, const Legend& legend) {
  if (!legend.multiprocess) return page_json(page.page, legend);
  return legend.process_names.all()[raw(page.pid)] + ":" + legend.pages.label(page.page);
}

std::string explanation(const Step& step) {
  if (step.outcome == Step::Outcome::segv) return "segmentation fault: outside every area";
  Words parts;
  if (step.denied) parts.emplace_back("protection fault: the page is read-only");
  if (step.copied) parts.emplace_back("copy on write");
  if (step.outcome == Step::Outcome::minor_fault)
    parts.emplace_back("minor fault: the page was resident, and only its entry changes");
  if (step.filled) parts.push_back(fmt::format("free frame {}", raw(step.frame)));
  bool dirty = false;
  for (const Step::Eviction& eviction : step.evictions) {
    if (!contains(parts, eviction.why)) parts.push_back(eviction.why);
    dirty |= eviction.dirty;
  }
  if (dirty) parts.emplace_back("dirty, so written back");
  return parts.empty() ? "hit" : join(parts, "; ");
}

Json walk_json(const Lookup& lookup, const MmuConfig& mmu) {
  Json walk = Json::array();
  for (const auto& [index, entry] : lookup.walk) {
    Json level{{"level", walk.size() + 1}, {"index", index}, {"present", entry.present != 0}};
    if (entry.present != 0 && walk.size() + 1 >= mmu.levels.size()) {
      level["frame"] = raw(entry.frame());
      level["writable"] = entry.writable != 0;
    }
    if (!lookup.raw.empty()) {
      const RawEntry& found = lookup.raw[walk.size()];
      level["entry"] = found.bits;
      if (found.address) level["entry_address"] = raw(*found.address);
      if (entry.present != 0 && !level.contains("frame")) level["next_table"] = raw(entry.frame());
    }
    walk.push_back(std::move(level));
  }
  return walk;
}

void add_snapshot(const Snapshot& snapshot, const Legend& legend, Json& json) {
  for (const auto& [page, frame] : snapshot.tlb)
    json["tlb"].push_back({{"page", owned_page_json(page, legend)}, {"frame", raw(frame)}});
  Json state = state_json(snapshot, legend);
  json["state"] = state_in_words(state);
  json["frames"] = Json::array();
  for (const auto& page : snapshot.frames)
    json["frames"].push_back(page ? owned_page_json(*page, legend) : Json());
  if (!snapshot.notes.empty()) json["notes"] = snapshot.notes;
  for (const Frame hand : snapshot.hands) json["hands"].push_back(raw(hand));
  json["policy_state"] = std::move(state);
}

Json fields_json(const Reference& access, const MmuConfig& mmu) {
  if (!mmu.page_size.is_power_of_two()) return Json::array();
  const auto width = static_cast<unsigned>(std::bit_width(raw(access.page)));
  const Levels levels = !mmu.levels.empty()
                            ? mmu.levels
                            : Levels{mmu.address_bits != 0 ? mmu.address_bits - mmu.page_size.bits
                                                           : std::max(width, 1U)};
  Json fields = Json::array();
  unsigned below = std::reduce(levels.begin(), levels.end());
  for (const unsigned bits : levels) {
    below -= bits;
    const std::uint64_t index =
        bits == 0 ? 0 : (raw(access.page) >> below) & (UINT64_MAX >> (64 - bits));
    fields.push_back(
        {{"name", levels.size() == 1 ? "page" : fmt::format("level {}", fields.size() + 1)},
         {"bits", bits},
         {"value", index}});
  }
  fields.push_back(
      {{"name", "offset"}, {"bits", mmu.page_size.bits}, {"value", std::uint32_t{access.offset}}});
  return fields;
}

void add_machinery(const Step& step, const MmuConfig& mmu, const Legend& legend, Json& json) {
  if (legend.addresses) json["fields"] = fields_json(step.reference, mmu);
  if (mmu.tlb.entries > 0) json["tlb_size"] = mmu.tlb.entries;
  if (step.source) json["source"] = event_names[raw(*step.source)].cost;
  json["copied"] = step.copied;
  json["written_back"] = std::ranges::any_of(step.evictions, &Step::Eviction::dirty);
  json["entries"] = json["swapped"] = Json::array();
  for (const auto& [page, entry] : step.after.entries) {
    const std::string process =
        legend.multiprocess ? legend.process_names.all()[raw(page.pid)] : "";
    json["entries"].push_back(
        {process, page_json(page.page, legend), raw(entry.frame()), entry.writable != 0});
  }
  for (const PageOf& page : step.after.swapped)
    json["swapped"].push_back(owned_page_json(page, legend));
}

Json step_json(const Step& step, const KernelConfig& config, const Legend& legend) {
  const Reference& access = step.reference;
  Json evicted = Json::array();
  for (const Step::Eviction& eviction : step.evictions)
    evicted.push_back(owned_page_json(eviction.page, legend));
  Json json{{"step", step.number},
            {"page", page_json(access.page, legend)},
            {"write", access.writes()},
            {"fault", step.outcome == Step::Outcome::fault},
            {"counted", step.counted},
            {"victim", evicted.empty() ? Json() : evicted.front()},
            {"evicted", evicted},
            {"frame", step.frame == no_frame ? Json() : Json(raw(step.frame))},
            {"why", explanation(step)}};
  if (legend.multiprocess) json["process"] = legend.process_names.all()[raw(access.pid)];
  if (legend.addresses) {
    json["address"] = raw(config.mmu.page_size.address(access.page, access.offset));
    json["physical_address"] =
        step.frame == no_frame ? Json()
                               : Json(raw(config.mmu.page_size.address(step.frame, access.offset)));
  }
  if (config.keep_bytes) json["value"] = or_null(step.value);
  if (config.mmu.tlb.entries > 0) json["tlb_hit"] = step.lookup.tlb_hit;
  if (!config.mmu.levels.empty()) json["walk"] = walk_json(step.lookup, config.mmu);
  add_snapshot(step.after, legend, json);
  if (config.costs) json["cost"] = number(step.cost);
  return json;
}

}  // namespace pagelab
