#include "views/view.hpp"

#include <fmt/core.h>

namespace pagelab {

namespace {

std::string both_ways(const Json& value) {
  return fmt::format("{0} ({0:#x})", value.get<std::uint64_t>());
}

void add_fields(const Json& result, std::vector<Words>& rows) {
  if (result["fields"].empty()) {
    return rows.push_back(
        {"division", fmt::format("{} = page {} * {} + offset {}", text_of(result["address"]),
                                 text_of(result["page"]), text_of(result["page_size"]),
                                 text_of(result["offset"]))});
  }
  Words bits;
  Words values;
  for (const Json& field : result["fields"]) {
    const auto width = field["bits"].get<std::size_t>();
    if (width == 0) continue;
    bits.push_back(fmt::format("{:0{}b}", field["value"].get<std::uint64_t>(), width));
    values.push_back(text_of(field["name"]) + " = " + both_ways(field["value"]));
  }
  rows.push_back({"bits", join(bits, " ")});
  rows.push_back({"fields", join(values, ", ")});
}

void add_walk(const Json& result, std::vector<Words>& rows) {
  if (result.contains("tlb_hit")) {
    rows.push_back({"TLB", fmt::format("set {}, tag {}: {}", text_of(result["tlb_set"]),
                                       both_ways(result["tlb_tag"]),
                                       result["tlb_hit"] == true ? "hit" : "miss")});
  }
  for (const Json& entry : result["walk"]) {
    std::string found = entry["present"] == true ? "points to the next table" : "is not present";
    if (entry.contains("frame"))
      found = "holds frame " + both_ways(entry["frame"]) +
              (entry["writable"] == true ? "" : ", read-only");
    if (entry.contains("next_table"))
      found = "points to the table in frame " + both_ways(entry["next_table"]);
    const std::string level = "level " + text_of(entry["level"]);
    if (!entry.contains("entry")) {
      rows.push_back({level, fmt::format("entry {} {}", text_of(entry["index"]), found)});
      continue;
    }
    Words bits;
    for (const auto& field : entry["bits"].items())
      bits.push_back(field.key() + " " + text_of(field.value()));
    const std::string where =
        entry.contains("entry_address") ? ", at " + both_ways(entry["entry_address"]) + "," : "";
    rows.push_back({level, fmt::format("entry {}{} is {:#x}: {}", text_of(entry["index"]), where,
                                       entry["entry"].get<std::uint64_t>(), join(bits, ", "))});
    rows.push_back({"", "so it " + found});
  }
}

void show_translations(const Json& answer, std::size_t, Document& out) {
  for (const Json& result : answer["results"]) {
    std::vector<Words> rows{
        {text_of(result["step"]) + (result["write"] == true ? ". write" : ". read"),
         both_ways(result["address"]) +
             (result.contains("process") ? " in process " + text_of(result["process"]) : "")}};
    add_fields(result, rows);
    rows.push_back({"page", both_ways(result["page"])});
    add_walk(result, rows);
    if (result["outcome"] != "ok")
      rows.push_back({"trap", text_of(result["outcome"]) +
                                  (result.contains("why") ? ": " + text_of(result["why"]) : "")});
    if (!result["physical_address"].is_null()) {
      rows.push_back(
          {"physical", fmt::format("frame {} * {} + {} = {}", text_of(result["frame"]),
                                   text_of(result["page_size"]), text_of(result["offset"]),
                                   both_ways(result["physical_address"]))});
    }
    if (result.contains("value"))
      rows.push_back({"value", fmt::format("{} ({:#04x})", text_of(result["value"]),
                                           result["value"].get<int>() & 0xFF)});
    out.table(rows);
  }
}

}  // namespace

const View translate_view{show_translations, one_row, no_figures, [](const Json&) { return true; }};

}  // namespace pagelab
