#include "lab/results/results.hpp"

namespace pagelab {

namespace {

std::string state_in_words(const Step& step, const Legend& legend) {
  Words parts;
  auto owner = step.owners.begin();
  for (const State::Row& row : step.state.rows) {
    Words items;
    for (const auto& [page, note] : row.items) {
      items.push_back(text_of(owned_page_json({*owner++, page}, legend)) +
                      (note ? fmt::format("({})", *note) : ""));
    }
    parts.push_back(fmt::format("{}: {}", row.label, items.empty() ? "-" : join(items, " ")));
  }
  for (const State::Value& value : step.state.values)
    parts.push_back(fmt::format("{}: {:.6g}", value.label, value.number));
  if (step.state.ghosts_left_out > 0)
    parts.push_back(fmt::format("older ghosts not shown: {}", step.state.ghosts_left_out));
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
    walk.push_back(std::move(level));
  }
  return walk;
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
  for (const auto& [page, frame] : step.tlb)
    json["tlb"].push_back({{"page", owned_page_json(page, legend)}, {"frame", raw(frame)}});
  if (!config.mmu.levels.empty()) json["walk"] = walk_json(step.lookup, config.mmu);
  json["state"] = state_in_words(step, legend);
  Json& frames = json["frames"] = Json::array();
  for (const auto& page : step.frames)
    frames.push_back(page ? owned_page_json(*page, legend) : Json());
  return json;
}

}  // namespace pagelab
