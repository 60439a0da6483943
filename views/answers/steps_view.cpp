#include "views/view.hpp"

#include <fmt/core.h>

namespace pagelab {

namespace {

constexpr std::size_t most_frames_drawn = 32;
constexpr std::size_t most_frames_described = 8;

/// The textbook's figure: references across, frames down.
void show_grid(const Json& steps, std::size_t frames, Document& out) {
  std::vector<Words> rows{{"step"}, {"page"}};
  for (std::size_t frame = 0; frame < frames; ++frame)
    rows.push_back({fmt::format("frame {}", frame)});
  rows.push_back({"fault"});
  std::vector<bool> faults{false};
  bool uncounted = false;
  for (const Json& step : steps) {
    rows[0].push_back(text_of(step["step"]));
    rows[1].push_back(request_of(step));
    for (std::size_t frame = 0; frame < frames; ++frame)
      rows[frame + 2].push_back(cell_of(step["frames"][frame]));
    faults.push_back(step["fault"] == true);
    rows.back().emplace_back(!faults.back() ? "" : step["counted"] == true ? "F" : "f");
    uncounted |= rows.back().back() == "f";
  }
  out.grid(rows, faults);
  if (uncounted) out.paragraph("f is a fault that is not counted.");
}

}  // namespace

std::string request_of(const Json& step) {
  const std::string page =
      (step.contains("process") ? text_of(step["process"]) + ":" : "") + text_of(step["page"]);
  return page + (step["write"] == false ? "" : step["page"].is_number() ? "w" : ":w");
}

void show_steps(const Json& result, Document& out) {
  const std::size_t frames = result["frames"];
  const bool drawn = frames <= most_frames_drawn && !result["steps"].empty();
  if (drawn) show_grid(result["steps"], frames, out);

  // Beside a grid, only the steps that it does not explain.
  Json told = Json::array();
  for (Json step : result["steps"]) {
    const bool translated = step.contains("physical_address") || step.contains("tlb_hit");
    const bool routine = step["victim"].is_null() &&
                         (step["why"] == "hit" || text_of(step["why"]).starts_with("free frame"));
    if (drawn && routine && !translated) continue;
    step["page"] = request_of(step);
    step["state"] = frames <= most_frames_described ? step["state"] : Json();
    if (step["state"].is_null() || text_of(step["state"]).empty()) step.erase("state");
    told.push_back(std::move(step));
  }
  out.table(tabulate(told, {{"step", "step"},
                            {"address", "address", Column::Style::hex},
                            {"page", "page"},
                            {"tlb_hit", "TLB hit"},
                            {"physical_address", "physical", Column::Style::hex},
                            {"value", "value"},
                            {"evicted", "evicts"},
                            {"why", "why"},
                            {"state", "afterwards"}}));
}

}  // namespace pagelab
